#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/box_tree.h>

#include <algorithm>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Continues loose ends straight on until they meet a segment of the diagram.
class End_extender {
 public:
  explicit End_extender(const Diagram& diagram)
      : sites_(diagram.sites()), tree_(Box_tree::in_order(sites_.size(), [&](Index i) {
          return box_between(sites_[i].source, sites_[i].target);
        })) {
    for (const Diagram::Site& site : sites_) extent_.include(site.source);
  }

  /// Where the path would go on to from its last point, unless that is on the outline or faces
  /// nothing.
  std::optional<Point> beyond(const Axis_path& path) const {
    const Point end = path.points.back();
    const double radius = path.radii.back();
    if (radius == 0) return std::nullopt;
    // The last piece can be tiny and askew, so the heading is taken over the last radius.
    const auto behind = std::find_if(path.points.rbegin(), path.points.rend() - 1,
                                     [&](Point p) { return length(p - end) >= radius; });
    const Point way = unit(end - *behind);
    const double farthest = radius + length(extent_.high - extent_.low);
    for (double reach = radius; reach < 2 * farthest;) {
      reach *= 2;
      const double run = first_hit(end, way, reach);
      if (run <= reach) return end + way * run;
    }
    return std::nullopt;
  }

 private:
  double first_hit(Point start, Point way, double reach) const {
    double least = HUGE_VAL;
    tree_.visit_meeting(box_between(start, start + way * reach).grown(reach / 1024), [&](Index i) {
      const Point from = sites_[i].source - start;
      const Point to = sites_[i].target - start;
      const double first = cross(way, from);
      const double second = cross(way, to);
      if (first == second || std::min(first, second) > 0 || std::max(first, second) < 0) return;
      const double run = dot(way, from + (to - from) * (first / (first - second)));
      if (run > 0) least = std::min(least, run);
    });
    return least;
  }

  const std::vector<Diagram::Site>& sites_;
  Box_tree tree_;
  Box extent_;
};

}  // namespace orthosdg::detail
