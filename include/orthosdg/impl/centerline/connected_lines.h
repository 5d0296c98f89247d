#pragma once

#include <orthosdg/impl/centerline/clearance_finder.h>
#include <orthosdg/impl/centerline/line_drawing.h>
#include <orthosdg/impl/diagram/flawed_shapes.h>
#include <orthosdg/planar/covered_area.h>
#include <orthosdg/planar/overlap_rule.h>
#include <orthosdg/planar/polygon_locator.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The distance from a point to the outline.
using Radius_at = std::function<double(Point)>;

/// Cuts paths where they pass from one shape's polygons into another's, and gives each shape its
/// parts. Where polygons overlap, Overlap_rule says whose the part is.
class Path_sharer {
 public:
  Path_sharer(const std::vector<Shape>& shapes, Radius_at radius_at)
      : locator_(list_polygons(shapes)),
        rule_([this](Index polygon) { return doubled_covered_area(*members_[polygon].polygon); }),
        radius_at_(std::move(radius_at)) {}

  Path_sharer(const Path_sharer&) = delete;
  Path_sharer& operator=(const Path_sharer&) = delete;

  void add(const Axis_path& path) {
    Index owner = no_index;
    // The owner can change only at an edge, and asking for it is slow.
    bool is_owner_known = false;
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Segment piece = {path.points[i - 1], path.points[i]};
      const std::vector<Segment> edges = edges_at(piece);
      const std::vector<double> cuts = cuts_of(piece, edges);
      const bool keeps_owner = std::exchange(is_owner_known, edges.empty()) && edges.empty();
      const auto point_at = [&](double share) {
        return share == 1 ? piece.to : piece.from + (piece.to - piece.from) * share;
      };
      const auto radius_at = [&](double share) {
        return share == 0   ? path.radii[i - 1]
               : share == 1 ? path.radii[i]
                            : radius_at_(point_at(share));
      };
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const Index next =
            keeps_owner ? owner : owner_of(point_at(cuts[k - 1] / 2 + cuts[k] / 2), owner);
        if (next == no_index) continue;
        if (std::exchange(owner, next) != next)
          append(parts_[owner].emplace_back(), point_at(cuts[k - 1]), radius_at(cuts[k - 1]));
        append(parts_[owner].back(), point_at(cuts[k]), radius_at(cuts[k]));
      }
    }
  }

  std::vector<Centerline> lines() && {
    std::vector<Centerline> all;
    all.reserve(parts_.size());
    for (auto& [shape, paths] : parts_) all.push_back({shape, std::move(paths)});
    return all;
  }

 private:
  struct Member {
    const Polygon* polygon;
    Index shape;
  };

  /// Returns the polygons of all shapes, and notes in members_ where each came from.
  std::vector<Polygon> list_polygons(const std::vector<Shape>& shapes) {
    std::vector<Polygon> polygons;
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      for (const Polygon& polygon : shapes[shape].polygons) {
        polygons.push_back(polygon);
        members_.push_back({&polygon, shape});
      }
    }
    return polygons;
  }

  std::vector<Segment> edges_at(const Segment& piece) const {
    std::vector<Segment> edges;
    locator_.visit_edges_near(piece, [&](const Segment& edge) {
      if (have_a_common_point(edge, piece)) edges.push_back(edge);
    });
    return edges;
  }

  /// The shares of the way at which edges cross the piece, from 0 to 1. None is within rounding of
  /// another.
  static std::vector<double> cuts_of(const Segment& piece, const std::vector<Segment>& edges) {
    std::vector<double> cuts;
    for (const Segment& edge : edges) {
      const double before = height_above(edge, piece.from);
      const double after = height_above(edge, piece.to);
      if (before != after) cuts.push_back(before / (before - after));
    }
    std::sort(cuts.begin(), cuts.end());
    // A part shorter than a few hundred roundings of a coordinate has no middle to ask about.
    constexpr double shortest_part = 0x1p-44;
    const double least = shortest_part * magnitude(piece.box()) / length(piece.to - piece.from);
    std::vector<double> kept = {0};
    for (const double cut : cuts) {
      if (cut > kept.back() + least && cut < 1 - least) kept.push_back(cut);
    }
    kept.push_back(1);
    return kept;
  }

  Index owner_of(Point p, Index otherwise) {
    const std::vector<Index> covering = locator_.covering(p);
    const auto smallest = std::min_element(covering.begin(), covering.end(),
                                           [&](Index a, Index b) { return rule_.prefers(a, b); });
    return covering.empty() ? otherwise : members_[*smallest].shape;
  }

  /// By polygon.
  std::vector<Member> members_;
  Polygon_locator locator_;
  Overlap_rule rule_;
  Radius_at radius_at_;
  std::map<Index, std::vector<Axis_path>> parts_;
};

/// Shares out the centre lines of the shapes' union. `radius_at` measures to the outline of that
/// union.
inline std::vector<Centerline> shared_lines(const std::vector<Centerline>& lines,
                                            const std::vector<Shape>& shapes,
                                            const Radius_at& radius_at) {
  Path_sharer sharer(shapes, radius_at);
  for (const Centerline& line : lines) {
    for (const Axis_path& path : line.paths) sharer.add(path);
  }
  return std::move(sharer).lines();
}

}  // namespace orthosdg::detail
