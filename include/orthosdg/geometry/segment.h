#pragma once

#include <orthosdg/geometry/box.h>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

/// Directed. With equal ends it is a point.
struct Segment {
  Box box() const { return box_between(from, to); }

  friend bool operator==(const Segment& a, const Segment& b) {
    return a.from == b.from && a.to == b.to;
  }
  friend bool operator!=(const Segment& a, const Segment& b) { return !(a == b); }

  Point from;
  Point to;
};

/// The unit vector, for a segment that has length.
inline Point direction_of(const Segment& segment) {
  const auto [from, to] = segment;
  if (from.x == to.x) return {0, from.y < to.y ? 1.0 : -1.0};
  if (from.y == to.y) return {from.x < to.x ? 1.0 : -1.0, 0};
  return unit(to * 0.5 - from * 0.5);
}

/// For a segment whose length cannot be squared in doubles.
ORTHOSDG_COLD inline Point nearest_without_squares(Point p, const Segment& segment) {
  const Point way = direction_of(segment);
  const double run = dot(way, p - segment.from);
  return run <= 0                        ? segment.from
         : dot(way, p - segment.to) >= 0 ? segment.to
                                         : segment.from + way * run;
}

/// An end is returned as it is. The ends may be equal.
ORTHOSDG_INLINED inline Point nearest_on_segment(Point p, Point from, Point to) {
  const Point step = to - from;
  const double run = dot(step, p - from);
  const double square = dot(step, step);
  if (!ORTHOSDG_LIKELY(square > least_safe_square && square < greatest_safe_square) && from != to)
    return nearest_without_squares(p, {from, to});
  return run <= 0 ? from : run >= square ? to : from + step * (run / square);
}

inline double distance_to_segment(Point p, Point from, Point to) {
  return length(p - nearest_on_segment(p, from, to));
}

/// Rounding changes cross(step, p − from), for a point p in a segment's box, by far less than this
/// share of |step.x · step.y|.
inline constexpr double height_rounding = 0x1p-48;

/// Never false for a segment that meets the box, which may be unbounded.
inline bool may_meet(const Box& box, Point from, Point to) {
  const Box own = box_between(from, to);
  if (!meet(box, own)) return false;
  if (from.x == to.x || from.y == to.y) return true;
  const Box shared = {clamped(own.low, box), clamped(own.high, box)};
  const Point step = to - from;
  const double error = height_rounding * std::abs(step.x * step.y);
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (const Point corner : corners_of(shared)) {
    least = std::min(least, cross(step, corner - from));
    most = std::max(most, cross(step, corner - from));
  }
  return !(least > error || most < -error);
}

}  // namespace orthosdg::detail
