#pragma once

#include <orthosdg/cells/segment_intersection.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// A part of a window. Its sides that are not the window's are seams, where other parts adjoin.
struct Clip_window {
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

/// The points, sorted, where a segment was merely cut by a seam. No other point is within `margin`
/// of that segment, so it stays clear of all others when the cut is taken out again.
/// `real_ends` are the points that were on a seam before any cutting.
inline std::vector<Point> mendable_cuts(const std::vector<Segment>& segments,
                                        const Clip_window& pane,
                                        const std::vector<Point>& real_ends, double margin) {
  const auto tree = Box_tree::in_order(segments.size(), [&](Index i) { return segments[i].box(); });
  // Noding may have moved a side of the window a little, but no seam.
  Box inside = pane.box.grown(margin);
  for (const auto corner : {&Box::low, &Box::high}) {
    for (const auto axis : {&Point::x, &Point::y}) {
      if (pane.is_on_seam(pane.box.*corner, axis)) inside.*corner.*axis = pane.box.*corner.*axis;
    }
  }
  const auto is_inside = [&](const Segment& a) {
    return inside.contains(a.from) && inside.contains(a.to);
  };
  std::vector<Point> cuts;
  for (const Segment& segment : segments) {
    const bool has_cut = pane.is_on_seam(segment.from) || pane.is_on_seam(segment.to);
    if (!has_cut || pane.runs_along_seam(segment.from, segment.to) || !is_inside(segment)) continue;
    bool is_clear = length(segment.to - segment.from) > margin;
    tree.visit_meeting(segment.box().grown(margin), [&](Index i) {
      const auto [from, to] = segments[i];
      if (!is_inside(segments[i])) return;
      for (const auto& [end, other] : {Segment{from, to}, Segment{to, from}}) {
        if (end != segment.from && end != segment.to) {
          is_clear &= distance_to_segment(end, segment.from, segment.to) > margin;
        } else if (pane.is_on_seam(end)) {
          is_clear &=
              other == segment.from || other == segment.to || pane.runs_along_seam(end, other);
        }
      }
    });
    for (const Point end : {segment.from, segment.to}) {
      if (is_clear && pane.is_on_seam(end) &&
          std::find(real_ends.begin(), real_ends.end(), end) == real_ends.end())
        cuts.push_back(end);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace orthosdg::detail
