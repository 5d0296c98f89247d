// The lines along which the cells of neighbouring tiles are cut, and later joined again.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/polygonizer.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// The points, sorted, where a segment was merely cut by a seam. No other point is within a few
/// resolutions of that segment, so it stays clear of all others when the cut is taken out again.
inline std::vector<Point> mendable_cuts(const Polygonizer::Outline& outline,
                                        const Clip_window& window) {
  if (window.is_whole()) return {};
  const std::vector<Segment>& segments = outline.pieces;
  const std::vector<Point>& real_ends = outline.corners_on_sides;
  const double margin = 4 * window.resolution();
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

/// What the outlines of a window's cells have only because of its seams.
struct Seam_points {
  Seam_points(const Polygonizer::Outline& outline, const Clip_window& window)
      : cuts(mendable_cuts(outline, window)) {
    for (const Point corner : corners_of(window.box)) {
      const auto is_here = [&](Point end) { return window.grid.snapped(end) == corner; };
      if (std::none_of(outline.corners_on_sides.begin(), outline.corners_on_sides.end(), is_here))
        corners.push_back(corner);
    }
  }

  /// See mendable_cuts().
  std::vector<Point> cuts;
  /// Those of the window, but where a border or a limit has a corner too.
  std::vector<Point> corners;
};

}  // namespace orthosdg::detail
