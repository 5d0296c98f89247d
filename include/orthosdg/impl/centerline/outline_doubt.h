// When a point of a result is sure to stay on an outline, or on its side of it.
#pragma once

#include <orthosdg/planar/segment_intersection.h>

#include <algorithm>
#include <functional>
#include <optional>

namespace orthosdg::detail {

/// How far a segment of the outline, or a corner, may seem to have moved once a result is in the
/// user's coordinates. Null if those are the diagram's own.
using Outline_doubt = std::function<double(const Segment& outline)>;

/// A point near `p` that is at least this far from the segment stays on its side.
inline double safe_distance(const Outline_doubt& doubt, const Segment& outline, Point p) {
  constexpr double few_roundings = 0x1p-48;  // 32 times a double's relative error.
  return (doubt ? doubt(outline) : 0) +
         few_roundings * std::max(magnitude(outline.box()), magnitude(p));
}

/// For a point within rounding of the segment: one that is exactly on it and stays so, if any is.
inline std::optional<Point> exactly_on(const Outline_doubt& doubt, const Segment& outline,
                                       Point p) {
  const auto [from, to] = outline;
  if (from.x == to.x) p.x = from.x;
  if (from.y == to.y) p.y = from.y;
  const bool may_stay = !doubt || (doubt(outline) == 0 && (from.x == to.x || from.y == to.y));
  return may_stay && lies_on(p, outline) ? std::optional(p) : std::nullopt;
}

}  // namespace orthosdg::detail
