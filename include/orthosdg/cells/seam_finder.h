#pragma once

#include <orthosdg/cells/arrow.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// A part of a window. Its sides that are not the window's are seams, where other parts adjoin.
struct Pane {
  bool is_whole() const { return box.low == window.low && box.high == window.high; }

  bool is_on_seam(Point p, double Point::*axis) const {
    return (p.*axis == box.low.*axis && p.*axis != window.low.*axis) ||
           (p.*axis == box.high.*axis && p.*axis != window.high.*axis);
  }
  bool is_on_seam(Point p) const { return is_on_seam(p, &Point::x) || is_on_seam(p, &Point::y); }

  bool runs_along_seam(Point from, Point to) const {
    return (from.x == to.x && is_on_seam(from, &Point::x)) ||
           (from.y == to.y && is_on_seam(from, &Point::y));
  }

  Box box;
  Box window;
};

/// The points, sorted, where an arrow was merely cut by a seam. No other point is within `margin`
/// of that arrow, so it stays clear of all others when the cut is taken out again.
/// `real_ends` are the points that were on a seam before any cutting.
inline std::vector<Point> mendable_cuts(const std::vector<Arrow>& arrows, const Pane& pane,
                                        const std::vector<Point>& real_ends, double margin) {
  const auto tree = Box_tree::in_order(arrows.size(), [&](Index i) { return arrows[i].box(); });
  // Untangling may have moved a side of the window a little, but no seam.
  Box inside = pane.box.grown(margin);
  for (const auto corner : {&Box::low, &Box::high}) {
    for (const auto axis : {&Point::x, &Point::y}) {
      if (pane.is_on_seam(pane.box.*corner, axis)) inside.*corner.*axis = pane.box.*corner.*axis;
    }
  }
  const auto is_inside = [&](const Arrow& a) {
    return inside.contains(a.from) && inside.contains(a.to);
  };
  std::vector<Point> cuts;
  for (const Arrow& arrow : arrows) {
    const bool has_cut = pane.is_on_seam(arrow.from) || pane.is_on_seam(arrow.to);
    if (!has_cut || pane.runs_along_seam(arrow.from, arrow.to) || !is_inside(arrow)) continue;
    bool is_clear = length(arrow.to - arrow.from) > margin;
    tree.visit_meeting(arrow.box().grown(margin), [&](Index i) {
      const auto [from, to] = arrows[i];
      if (!is_inside(arrows[i])) return;
      for (const auto& [end, other] : {Arrow{from, to}, Arrow{to, from}}) {
        if (end != arrow.from && end != arrow.to) {
          is_clear &= distance_to_segment(end, arrow.from, arrow.to) > margin;
        } else if (pane.is_on_seam(end)) {
          is_clear &= other == arrow.from || other == arrow.to || pane.runs_along_seam(end, other);
        }
      }
    });
    for (const Point end : {arrow.from, arrow.to}) {
      if (is_clear && pane.is_on_seam(end) &&
          std::find(real_ends.begin(), real_ends.end(), end) == real_ends.end())
        cuts.push_back(end);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace orthosdg::detail
