// The lines along which the cells of neighbouring tiles are cut, and later joined again.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/polygonizer.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// A tile's part of the clip box. Its sides that are not that box's are seams, where others adjoin.
struct Clip_window {
  bool is_whole() const { return box.low == clip.low && box.high == clip.high; }

  bool is_on_seam(Point p, double Point::*axis) const {
    return (p.*axis == box.low.*axis && p.*axis != clip.low.*axis) ||
           (p.*axis == box.high.*axis && p.*axis != clip.high.*axis);
  }
  bool is_on_seam(Point p) const { return is_on_seam(p, &Point::x) || is_on_seam(p, &Point::y); }

  bool runs_along_seam(Point from, Point to) const {
    return (from.x == to.x && is_on_seam(from, &Point::x)) ||
           (from.y == to.y && is_on_seam(from, &Point::y));
  }

  Box box;
  Box clip;
};

/// The points, sorted, where a segment was merely cut by a seam. No other point is within a few
/// resolutions of that segment, so it stays clear of all others when the cut is taken out again.
inline std::vector<Point> mendable_cuts(const Polygonizer::Outline& outline,
                                        const Clip_window& window) {
  if (window.is_whole()) return {};
  const std::vector<Segment>& segments = outline.pieces;
  const std::vector<Point>& real_ends = outline.corners_on_sides;
  const double margin = 4 * resolution_in(window.clip);
  const auto tree = Box_tree::in_order(segments.size(), [&](Index i) { return segments[i].box(); });
  // Noding may have moved a side of the clip box a little, but no seam.
  Box inside = window.box.grown(margin);
  for (const auto corner : {&Box::low, &Box::high}) {
    for (const auto axis : {&Point::x, &Point::y}) {
      if (window.is_on_seam(window.box.*corner, axis))
        inside.*corner.*axis = window.box.*corner.*axis;
    }
  }
  const auto is_inside = [&](const Segment& a) {
    return inside.contains(a.from) && inside.contains(a.to);
  };
  std::vector<Point> cuts;
  for (const Segment& segment : segments) {
    const bool has_cut = window.is_on_seam(segment.from) || window.is_on_seam(segment.to);
    if (!has_cut || window.runs_along_seam(segment.from, segment.to) || !is_inside(segment))
      continue;
    bool is_clear = length(segment.to - segment.from) > margin;
    tree.visit_meeting(segment.box().grown(margin), [&](Index i) {
      const auto [from, to] = segments[i];
      if (!is_inside(segments[i])) return;
      for (const auto& [end, other] : {Segment{from, to}, Segment{to, from}}) {
        if (end != segment.from && end != segment.to) {
          is_clear &= distance_to_segment(end, segment.from, segment.to) > margin;
        } else if (window.is_on_seam(end)) {
          is_clear &=
              other == segment.from || other == segment.to || window.runs_along_seam(end, other);
        }
      }
    });
    for (const Point end : {segment.from, segment.to}) {
      const auto is_here = [&](Point corner) { return magnitude(corner - end) <= margin; };
      if (is_clear && window.is_on_seam(end) &&
          std::none_of(real_ends.begin(), real_ends.end(), is_here))
        cuts.push_back(end);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace orthosdg::detail
