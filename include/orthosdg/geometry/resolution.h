#pragma once

#include <orthosdg/geometry/box.h>

#include <algorithm>

namespace orthosdg::detail {

/// Results are right to this share of their coordinates, and closer points may be drawn as one. It
/// is four times the error bound of a Voronoi vertex.
inline constexpr double resolution_share = 0x1p-38;

/// The inverse of a shorter length might overflow, so no parabola is drawn with its focus nearer to
/// its directrix.
inline constexpr double least_invertible = 0x1p-1020;

/// Points this close are drawn as one in a box. A tiny box far from the origin still keeps detail.
inline double resolution_in(const Box& box) {
  constexpr double share_of_box = 0x1p-16;
  return std::min(resolution_share * magnitude(box),
                  share_of_box * std::min(box.width(), box.height()));
}

}  // namespace orthosdg::detail
