#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// How far a segment of the outline, or a corner, may seem to have moved once a result is in the
/// user's coordinates. Null if those are the diagram's own.
using Outline_doubt = std::function<double(const Segment& outline)>;

/// Continues loose ends straight on until they meet a segment of the diagram. An end that rounding
/// might put beyond that stays short of it by a few roundings.
class End_extender {
 public:
  explicit End_extender(const Diagram& diagram, Outline_doubt doubt)
      : doubt_(std::move(doubt)),
        sites_(diagram.sites()),
        tree_(Box_tree::in_order(sites_.size(), [&](Index i) {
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
      const auto [run, site] = first_hit(end, way, reach);
      if (run <= reach) return short_of({sites_[site].source, sites_[site].target}, end, way, run);
    }
    return std::nullopt;
  }

  /// For a path that ends in a corner of the outline.
  void keep_inside(Axis_path& path) const {
    const std::size_t last = path.points.size() - 1;
    if (!doubt_ || path.radii[last] != 0 || path.radii[last - 1] == 0) return;
    const double share =
        std::min(0.5, doubt_({path.points[last], path.points[last]}) / path.radii[last - 1]);
    path.points[last] = path.points[last] + (path.points[last - 1] - path.points[last]) * share;
  }

 private:
  Point short_of(const Segment& outline, Point start, Point way, double run) const {
    const auto [from, to] = outline;
    const double doubt = doubt_ ? doubt_(outline) : 0;
    Point tip = start + way * run;
    if (from.x == to.x) tip.x = from.x;
    if (from.y == to.y) tip.y = from.y;
    const bool stays_on_it =
        doubt_ ? doubt == 0 && (from.x == to.x || from.y == to.y) : turn(from, to, tip) == ZERO;
    if (stays_on_it && outline.box().contains(tip)) return tip;
    const double margin = doubt + 0x1p-48 * std::max(magnitude(outline.box()), magnitude(start));
    return start + way * std::max(run / 2, run - margin / std::abs(cross(way, unit(to - from))));
  }

  /// How far it is to the first segment, and which that is.
  std::pair<double, Index> first_hit(Point start, Point way, double reach) const {
    std::pair<double, Index> least = {HUGE_VAL, no_index};
    tree_.visit_meeting(box_between(start, start + way * reach).grown(reach / 1024), [&](Index i) {
      const Point from = sites_[i].source - start;
      const Point to = sites_[i].target - start;
      const double first = cross(way, from);
      const double second = cross(way, to);
      if (first == second || std::min(first, second) > 0 || std::max(first, second) < 0) return;
      const double run = dot(way, from + (to - from) * (first / (first - second)));
      if (run > 0) least = std::min(least, std::pair(run, i));
    });
    return least;
  }

  Outline_doubt doubt_;
  const std::vector<Diagram::Site>& sites_;
  Box_tree tree_;
  Box extent_;
};

}  // namespace orthosdg::detail
