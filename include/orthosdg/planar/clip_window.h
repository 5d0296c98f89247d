#pragma once

#include <orthosdg/geometry/resolution.h>
#include <orthosdg/planar/output_grid.h>

namespace orthosdg::detail {

/// A tile's part of the clip box. Its sides that are not that box's are seams, where others adjoin.
struct Clip_window {
  bool is_whole() const { return box.low == clip.low && box.high == clip.high; }

  /// Points this close may be drawn as one.
  double resolution() const { return resolution_in(clip) + grid.step(); }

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
  /// The corners of both boxes are on it.
  Output_grid grid = {};
};

}  // namespace orthosdg::detail
