// The line or parabola that is equally far from two sites, as a function of one parameter.
#pragma once

#include <orthosdg/geometry/point.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace orthosdg::detail {

/// The root of a·b, also where that product would overflow or underflow.
inline double root_of_product(double a, double b) {
  return std::isnormal(a * b) ? std::sqrt(a * b) : std::sqrt(a) * std::sqrt(b);
}

/// The point with the parameter u is origin + u·direction + bend·u²·(direction turned left).
///
/// Its clearance is its distance from the two sites. Unless both are segments, that is least at the
/// origin and grows with |u|.
struct Bisector {
  /// The apex of a parabola, or the place of a line that is nearest to a point site. Between two
  /// segments, any point of the line.
  Point origin;
  /// A unit vector, along the line or the parabola's directrix.
  Point direction;
  /// 0 for a line. It is positive if the focus lies to the left.
  double bend = 0;
  double clearance_at_origin = 0;
  /// Between two segments: the clearance that is gained for each unit of u.
  double widening = 0;
  /// Whether one site is a point and the bisector is straight. The clearance is then a hypotenuse.
  bool passes_point = false;

  /// Whether the clearance is the same everywhere, as it is between parallel segments.
  bool is_level() const { return bend == 0 && widening == 0 && !passes_point; }

  Point at(double u) const {
    return origin + direction * u + left_normal(direction) * (bend * u * u);
  }

  /// The inverse of at(), for a point on the curve.
  double parameter(Point p) const { return dot(p - origin, direction); }

  double clearance(double u) const {
    if (passes_point) return hypotenuse(clearance_at_origin, u);
    return std::max(0.0, clearance_at_origin + (widening + std::abs(bend) * u) * u);
  }

  /// The parameters where the curve meets the line through `point` with this normal. A missing one
  /// is not finite.
  std::array<double, 2> meetings(Point point, Point normal) const {
    const double a = bend * dot(left_normal(direction), normal);
    const double b = dot(direction, normal);
    const double c = dot(origin - point, normal);
    if (a == 0) return {b == 0 ? HUGE_VAL : -c / b, HUGE_VAL};
    const double discriminant = b * b - 4 * (a * c);
    if (discriminant <= 0) return {HUGE_VAL, HUGE_VAL};
    // This form of the two roots subtracts no nearly equal numbers.
    const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
    return {q / a, c / q};
  }

  /// A point between two parameters that is well away from where a parabola turns back in x or y.
  /// At such a turn it may touch a box's side without crossing it.
  Point away_from_turns(double from, double to) const {
    for (const auto axis : {&Point::x, &Point::y}) {
      const double bending = 2 * bend * (left_normal(direction).*axis);
      const double turn = bending == 0 ? from : -(direction.*axis) / bending;
      if (from < turn && turn < to) (turn - from > to - turn ? to : from) = turn;
    }
    return at(from / 2 + to / 2);
  }

  /// The parameters between which the clearance is less than the distance. It must be less
  /// somewhere.
  std::array<double, 2> span_within(double distance) const {
    const double spare = distance - clearance_at_origin;
    if (widening != 0) {
      return widening > 0 ? std::array{-HUGE_VAL, spare / widening}
                          : std::array{spare / widening, HUGE_VAL};
    }
    const double reach = passes_point ? root_of_product(spare, distance + clearance_at_origin)
                         : bend != 0  ? root_of_product(spare, 1 / std::abs(bend))
                                      : HUGE_VAL;
    return {-reach, reach};
  }
};

}  // namespace orthosdg::detail
