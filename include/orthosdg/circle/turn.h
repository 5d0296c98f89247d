// The exact signs of degree 2 among points.
#pragma once

#include <orthosdg/circle/stages.h>
#include <cmath>

namespace orthosdg::detail {

/// The sign of (b − a) × (d − c).
struct Turn_between {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, const Point& a, const Point& b, const Point& c, const Point& d) {
    return sign_of<2>(plane, plane.dx(a, b) * plane.dy(c, d) - plane.dy(a, b) * plane.dx(c, d));
  }
};

/// The sign of (b − a)·(d − c).
struct Angle_between {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, const Point& a, const Point& b, const Point& c, const Point& d) {
    return sign_of<2>(plane, plane.dx(a, b) * plane.dx(c, d) + plane.dy(a, b) * plane.dy(c, d));
  }
};

/// POSITIVE if the step from c to d turns left of the step from a to b.
template <class C>
Sign turn_between(const Position<C>& a, const Position<C>& b, const Position<C>& c,
                  const Position<C>& d) {
  return decide<Turn_between, Directions::axes, C>(a, b, c, d);
}

/// POSITIVE if the step from c to d is at an acute angle to the step from a to b.
template <class C>
Sign angle_between(const Position<C>& a, const Position<C>& b, const Position<C>& c,
                   const Position<C>& d) {
  return decide<Angle_between, Directions::axes, C>(a, b, c, d);
}

/// POSITIVE for a left turn.
template <class C>
Sign turn(const Position<C>& a, const Position<C>& b, const Position<C>& c) {
  return turn_between(a, b, a, c);
}

/// Far more than a few underflows can lose.
inline constexpr double underflow_bound = 0x1p-1000;

/// The same, with a first stage that is short enough to inline. It leaves whatever is tied, tiny or
/// overflowing to the exact ones.
ORTHOSDG_INLINED inline Sign quick_turn(const Position<double>& a, const Position<double>& b,
                                        const Position<double>& c) {
  // Five roundings, each of 2⁻⁵³.
  const double first = (b[0] - a[0]) * (c[1] - a[1]);
  const double second = (b[1] - a[1]) * (c[0] - a[0]);
  const double error = 0x1p-50 * (std::abs(first) + std::abs(second)) + underflow_bound;
  if (!ORTHOSDG_LIKELY(std::abs(first - second) > error)) return turn(a, b, c);
  return static_cast<Sign>(2 * int{first > second} - 1);
}

}  // namespace orthosdg::detail
