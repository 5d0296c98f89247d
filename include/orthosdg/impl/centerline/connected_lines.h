#pragma once

#include <orthosdg/impl/centerline/clearance_finder.h>
#include <orthosdg/impl/centerline/line_drawing.h>
#include <orthosdg/impl/centerline/owner_walk.h>
#include <orthosdg/impl/centerline/shape_interior.h>
#include <orthosdg/impl/diagram/flawed_shapes.h>
#include <orthosdg/planar/covered_area.h>
#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The distance from a point to the outline. In the plane it is known to be at least `least`, which
/// may save a search.
using Radius_at = std::function<double(Point, double least)>;

/// Cuts paths where they pass from one shape's polygons into another's, and gives each shape its
/// parts, which it covers. Where polygons overlap, Overlap_rule says whose the part is.
class Path_sharer {
 public:
  /// A path that starts at a fixed point keeps it where it is, covered or not. So does one that
  /// ends there.
  Path_sharer(const std::vector<Shape>& shapes, Radius_at radius_at, Outline_doubt doubt,
              const std::set<Point>& fixed)
      : shapes_(shapes),
        fixed_(fixed),
        locator_(list_polygons(shapes)),
        rule_([this](Index polygon) { return doubled_covered_area(*members_[polygon].polygon); }),
        walk_(locator_, rule_),
        radius_at_(std::move(radius_at)),
        doubt_(std::move(doubt)) {}

  Path_sharer(const Path_sharer&) = delete;
  Path_sharer& operator=(const Path_sharer&) = delete;

  void add(const Axis_path& path) {
    Index owner = no_index;
    if (!path.points.empty()) walk_.move_to(path.points[0]);
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Segment piece = {path.points[i - 1], path.points[i]};
      const std::vector<double> meetings = meetings_along(piece);
      const std::vector<double> cuts = cuts_of(piece, meetings);
      const auto point_at = [&](double share) {
        return share == 1 ? piece.to : piece.from + (piece.to - piece.from) * share;
      };
      const auto radius_at = [&](double share) {
        if (share == 0 || share == 1) return path.radii[share == 0 ? i - 1 : i];
        return radius_at_(point_at(share),
                          least_radius(piece, {path.radii[i - 1], path.radii[i]}, share));
      };
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        if (!meetings.empty()) walk_.move_to(point_at(cuts[k - 1] / 2 + cuts[k] / 2));
        const Index next = walk_.owner() == no_index ? owner : members_[walk_.owner()].shape;
        if (next == no_index) continue;
        const Index last = std::exchange(owner, next);
        if (last == no_index && fixed_.count(path.points[0]) > 0) {
          append(parts_[owner].emplace_back(), path.points[0], path.radii[0]);
        } else if (last != next) {
          append(parts_[owner].emplace_back(), point_at(cuts[k - 1]), radius_at(cuts[k - 1]));
        }
        append(parts_[owner].back(), point_at(cuts[k]), radius_at(cuts[k]));
      }
      meetings.empty() ? walk_.slide_to(piece.to) : walk_.move_to(piece.to);
    }
  }

  std::vector<Centerline> lines() && {
    std::vector<Centerline> all;
    all.reserve(parts_.size());
    for (auto& [shape, paths] : parts_) {
      for (Axis_path& path : paths) settle(path, interior_of(shape));
      all.push_back({shape, std::move(paths)});
    }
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

  /// Roughly at what shares of the way edges meet the piece, in order. One that runs along it has
  /// the share 0.
  std::vector<double> meetings_along(const Segment& piece) const {
    std::vector<double> shares;
    locator_.visit_edges_near(piece, [&](const Segment& edge) {
      if (!have_a_common_point(edge, piece)) return;
      const double before = height_above(edge, piece.from);
      const double after = height_above(edge, piece.to);
      shares.push_back(before == after ? 0 : before / (before - after));
    });
    std::sort(shares.begin(), shares.end());
    return shares;
  }

  /// The shares of the way at which edges cross the piece, from 0 to 1. None is within rounding of
  /// another.
  static std::vector<double> cuts_of(const Segment& piece, const std::vector<double>& meetings) {
    // A part shorter than a few hundred roundings of a coordinate has no middle to ask about.
    constexpr double shortest_part = 0x1p-44;
    const double least = shortest_part * magnitude(piece.box()) / length(piece.to - piece.from);
    std::vector<double> kept = {0};
    for (const double share : meetings) {
      if (share > kept.back() + least && share < 1 - least) kept.push_back(share);
    }
    kept.push_back(1);
    return kept;
  }

  /// A distance changes no faster than the place does. And its square, less that of the way gone,
  /// is concave along a line.
  static double least_radius(const Segment& piece, std::array<double, 2> radii, double share) {
    const Point way = piece.to - piece.from;
    const double square = (1 - share) * radii[0] * radii[0] + share * radii[1] * radii[1] -
                          share * (1 - share) * dot(way, way);
    return std::max({std::isnormal(square) && square > 0 ? std::sqrt(square) : 0,
                     radii[0] - share * length(way), radii[1] - (1 - share) * length(way)});
  }

  Shape_interior& interior_of(Index shape) {
    return interiors_.try_emplace(shape, shapes_[shape].polygons, doubt_).first->second;
  }

  /// A point on the common outline stays there if it can.
  void settle(Axis_path& path, Shape_interior& interior) const {
    for (std::size_t i = 0; i < path.points.size(); ++i) {
      const Point p = path.points[i];
      const bool may_stay = path.radii[i] == 0 && (!doubt_ || doubt_({p, p}) == 0);
      if (fixed_.count(p) > 0 || (may_stay && interior.holds(p))) continue;
      path.points[i] = interior.settled(p);
      if (path.radii[i] > 0 && magnitude(path.points[i] - p) > resolution_share * magnitude(p))
        path.radii[i] = radius_at_(path.points[i], 0);
    }
  }

  const std::vector<Shape>& shapes_;
  const std::set<Point>& fixed_;
  /// By polygon.
  std::vector<Member> members_;
  Polygon_locator locator_;
  Overlap_rule rule_;
  Owner_walk walk_;
  Radius_at radius_at_;
  Outline_doubt doubt_;
  /// By shape.
  std::map<Index, Shape_interior> interiors_;
  std::map<Index, std::vector<Axis_path>> parts_;
};

/// Shares out the centre lines of the shapes' union. `radius_at` measures to the outline of that
/// union.
inline std::vector<Centerline> shared_lines(const std::vector<Centerline>& lines,
                                            const std::vector<Shape>& shapes,
                                            const Radius_at& radius_at,
                                            const std::set<Point>& fixed,
                                            const Outline_doubt& doubt = {}) {
  Path_sharer sharer(shapes, radius_at, doubt, fixed);
  for (const Centerline& line : lines) {
    for (const Axis_path& path : line.paths) sharer.add(path);
  }
  return std::move(sharer).lines();
}

/// Those of the points, if there are any, as move(point) gives them.
template <class Move>
std::set<Point> places_of(const std::vector<Through_point>* points, const Move& move) {
  std::set<Point> places;
  for (std::size_t i = 0; points != nullptr && i < points->size(); ++i)
    places.insert(move((*points)[i].drawn));
  return places;
}

}  // namespace orthosdg::detail
