// Continues the loose ends of a centre line straight on, until they meet the outline. An end that
// rounding might put beyond the outline stays short of it by a few roundings.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/strip_tree.h>
#include <orthosdg/impl/centerline/outline_doubt.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class End_extender {
 public:
  explicit End_extender(const Diagram& diagram, Outline_doubt outline_error)
      : outline_error_(std::move(outline_error)),
        sites_(diagram.sites()),
        tree_(Strip_tree::of_segments(
            Box_tree::in_order(sites_.size(), [&](Index i) { return segment_of(i).box(); }),
            [&](Index i) { return segment_of(i); })) {
    for (const Diagram::Site& site : sites_) extent_.include(site.source);
  }

  /// The point of the outline that lies ahead of the path's last point. Nothing if that point is on
  /// the outline already, or faces none.
  std::optional<Point> beyond(const Axis_path& path) const {
    ORTHOSDG_ASSERT(path.points.size() >= 2);
    const Point end = path.points.back();
    const double radius = path.radii.back();
    if (radius == 0) return std::nullopt;
    // The last piece can be tiny and askew, so the heading is taken over the last radius.
    const auto behind = std::find_if(path.points.rbegin(), path.points.rend() - 1,
                                     [&](Point p) { return length(p - end) >= radius; });
    const Point way = unit(end - *behind);
    // The outline is mostly near, so the search starts small and doubles.
    const double farthest = radius + length(extent_.high - extent_.low);
    for (double reach = radius; reach < 2 * farthest;) {
      reach *= 2;
      const auto [run, site] = first_hit(end, way, reach);
      if (run <= reach) return short_of(segment_of(site), end, way, run);
    }
    return std::nullopt;
  }

  /// If the path ends in a corner of the outline, draws that end back by as much as the corner may
  /// seem to move, and at most halfway to the point before it.
  void keep_inside(Axis_path& path) const {
    const std::size_t last = path.points.size() - 1;
    if (!outline_error_ || path.radii[last] != 0 || path.radii[last - 1] == 0) return;
    const double share = std::min(
        0.5, outline_error_({path.points[last], path.points[last]}) / path.radii[last - 1]);
    path.points[last] = path.points[last] + (path.points[last - 1] - path.points[last]) * share;
  }

 private:
  Segment segment_of(Index site) const { return {sites_[site].source, sites_[site].target}; }

  /// The point `run` along the way from the start, if it is sure to lie exactly on the outline, and
  /// else one a little before it.
  Point short_of(const Segment& outline, Point start, Point way, double run) const {
    if (const auto tip = exactly_on(outline_error_, outline, start + way * run)) return *tip;
    const double slant = std::abs(cross(way, unit(outline.to - outline.from)));
    return start +
           way * std::max(run / 2, run - safe_distance(outline_error_, outline, start) / slant);
  }

  /// How far it is along the way to the first segment, and which that is. Only a hit within `reach`
  /// is sure to be the first.
  std::pair<double, Index> first_hit(Point start, Point way, double reach) const {
    std::pair<double, Index> least = {HUGE_VAL, no_index};
    constexpr double margin_share = 0x1p-10;  // For the rounding of the way's far end.
    tree_.visit_near({start, start + way * reach}, reach * margin_share, [&](Index i) {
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

  Outline_doubt outline_error_;
  const std::vector<Diagram::Site>& sites_;
  Strip_tree tree_;
  Box extent_;
};

}  // namespace orthosdg::detail
