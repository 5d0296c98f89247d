// Exact places, for the rare decisions that no rounded number may make.
#pragma once

#include <orthosdg/circle/crossing.h>
#include <orthosdg/geometry/point.h>

namespace orthosdg::detail {

using Exact_point = Position<Rational>;

inline Exact_point exactly(Point p) { return {Rational(p.x), Rational(p.y)}; }

inline Exact_point exact_step(Point from, Point to) {
  return {Rational(to.x) - Rational(from.x), Rational(to.y) - Rational(from.y)};
}

/// Twice the signed area of the triangle of the segment and the origin.
inline Rational swept(const Exact_point& from, const Exact_point& to) {
  return from[0] * to[1] - from[1] * to[0];
}

}  // namespace orthosdg::detail
