#pragma once

#include <orthosdg/centerline/centerlines.h>
#include <orthosdg/diagram/polygon_locator.h>
#include <orthosdg/diagram/resolution.h>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Cuts paths where they pass from one shape's polygons into another's, and gives each shape its
/// parts. Where polygons overlap, the smallest has the part.
class Path_sharer {
 public:
  explicit Path_sharer(const std::vector<Shape>& shapes) : locator_(list_polygons(shapes)) {}

  void add(const Axis_path& path) {
    Index owner = no_index;
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Segment piece = {path.points[i - 1], path.points[i]};
      const std::vector<double> cuts = cuts_of(piece);
      const auto point_at = [&](double share) {
        return share == 1 ? piece.to : piece.from + (piece.to - piece.from) * share;
      };
      const auto radius_at = [&](double share) {
        return path.radii[i - 1] * (1 - share) + path.radii[i] * share;
      };
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const Index next = owner_of(point_at(cuts[k - 1] / 2 + cuts[k] / 2), owner);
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
  /// Fills ranks_ too.
  std::vector<Polygon> list_polygons(const std::vector<Shape>& shapes) {
    std::vector<Polygon> polygons;
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      for (const Polygon& polygon : shapes[shape].polygons)
        ranks_.emplace_back(area(polygons.emplace_back(polygon)), shape);
    }
    return polygons;
  }

  /// The shares of the way at which edges cross the piece, from 0 to 1. None is within rounding of
  /// another.
  std::vector<double> cuts_of(const Segment& piece) const {
    std::vector<double> cuts;
    locator_.visit_edges_near(piece, [&](const Segment& edge) {
      if (turn(piece.from, piece.to, edge.from) * turn(piece.from, piece.to, edge.to) == POSITIVE)
        return;
      const double before = cross(edge.to - edge.from, piece.from - edge.from);
      const double after = cross(edge.to - edge.from, piece.to - edge.from);
      if (before != after) cuts.push_back(before / (before - after));
    });
    std::sort(cuts.begin(), cuts.end());
    const double least = 0x1p-44 * magnitude(piece.box()) / length(piece.to - piece.from);
    std::vector<double> kept = {0};
    for (const double cut : cuts) {
      if (cut > kept.back() + least && cut < 1 - least) kept.push_back(cut);
    }
    kept.push_back(1);
    return kept;
  }

  Index owner_of(Point p, Index otherwise) {
    std::pair<double, Index> best = {HUGE_VAL, otherwise};
    for (const Index polygon : locator_.covering({p})) best = std::min(best, ranks_[polygon]);
    return best.second;
  }

  /// By polygon, its area and its shape.
  std::vector<std::pair<double, Index>> ranks_;
  Polygon_locator locator_;
  std::map<Index, std::vector<Axis_path>> parts_;
};

/// `diagram` is that of the shapes. lines_inside(outline) gives the centre lines inside lines that
/// close up.
template <class Lines_inside>
std::vector<Centerline> connected_lines(const std::vector<Shape>& shapes, const Diagram& diagram,
                                        const Lines_inside& lines_inside) {
  Path_sharer sharer(shapes);
  for (const Centerline& line : lines_inside(outline_of(diagram))) {
    for (const Axis_path& path : line.paths) sharer.add(path);
  }
  return std::move(sharer).lines();
}

}  // namespace orthosdg::detail
