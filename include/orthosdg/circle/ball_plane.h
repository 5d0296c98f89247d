#pragma once

#include <orthosdg/circle/any_angle.h>
#include <orthosdg/number/close_ball.h>
#include <orthosdg/number/extensions.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace orthosdg::detail {

template <class Real>
struct Vector {
  Real x;
  Real y;

  ORTHOSDG_INLINED friend Vector operator+(const Vector& a, const Vector& b) {
    return {a.x + b.x, a.y + b.y};
  }
  ORTHOSDG_INLINED friend Vector operator-(const Vector& a, const Vector& b) {
    return {a.x - b.x, a.y - b.y};
  }
  ORTHOSDG_INLINED friend Vector operator-(const Vector& a) { return {-a.x, -a.y}; }
  ORTHOSDG_INLINED friend Vector operator*(const Vector& a, const Real& k) {
    return {a.x * k, a.y * k};
  }
  ORTHOSDG_INLINED friend Real dot(const Vector& a, const Vector& b) {
    return a.x * b.x + a.y * b.y;
  }
  ORTHOSDG_INLINED friend Real cross(const Vector& a, const Vector& b) {
    return a.x * b.y - a.y * b.x;
  }
  ORTHOSDG_INLINED friend Vector left_of(const Vector& a) { return {-a.y, a.x}; }
  ORTHOSDG_INLINED friend Vector right_of(const Vector& a) { return {a.y, -a.x}; }
};

/// From the first point of the first line to where the lines meet.
template <class Number>
Vector<Ball<Number>> offset_of_crossing(const Line_points& first, const Line_points& second) {
  const auto step = [](const Position<double>& from, const Position<double>& to) {
    return Vector<Ball<Number>>{Ball<Number>::difference(to[0], from[0]),
                                Ball<Number>::difference(to[1], from[1])};
  };
  const auto along = step(first[0], first[1]);
  const auto across = step(second[0], second[1]);
  return along * (cross(step(first[0], second[0]), across) / cross(along, across));
}

inline Crossing crossing_of(const Line_points& first, const Line_points& second) {
  const auto [x, y] = offset_of_crossing<double>(first, second);
  return {{first, second}, {x.value(), y.value()}, {x.error(), y.error()}};
}

/// Measures between sites in any direction, in balls of one precision. Like Float_arithmetic it
/// always answers, and records whether the answers can be trusted. Only differences of
/// coordinates enter, so the distance from the origin does not matter.
template <class Number>
class Ball_plane {
 public:
  using Coordinate = Any_angle;
  using Point = Spot;
  using Site = detail::Site<Any_angle>;
  using Real = Ball<Number>;
  using Step = Vector<Real>;

  ORTHOSDG_INLINED static Step step(const Position<double>& from, const Position<double>& to) {
    return {Real::difference(to[0], from[0]), Real::difference(to[1], from[1])};
  }

  ORTHOSDG_INLINED static Step step(const Spot& from, const Spot& to) {
    const Step between_bases = step(from.base, to.base);
    return from.is_input() && to.is_input() ? between_bases
                                            : with_crossings(between_bases, from, to);
  }

  /// As long as the step between the direction's two points.
  ORTHOSDG_INLINED static Step vector_of(const Direction& d) {
    const Step along = step(d.from, d.to);
    return d.kind == Direction::Kind::normal ? left_of(along) : along;
  }

  ORTHOSDG_INLINED Sign sign(const Real& x) {
    is_certain_ &= x.has_sign();
    return x.sign();
  }

  /// origin + offset in doubles. Doubts a result whose error is over 2⁻⁴⁴ of the larger of the two.
  Position<double> displaced(const Spot& origin, const Step& offset) {
    const Step shift = origin.is_input() ? offset : offset + from_base(*origin.crossing);
    const auto coordinate = [&](std::size_t axis, const Real& x) {
      if constexpr (std::is_same_v<Number, Rational>)
        return (Real::exactly(origin.base[axis]) + x).rough();
      return origin.base[axis] + x.rough();
    };
    const Position<double> place = {coordinate(0, shift.x), coordinate(1, shift.y)};
    if constexpr (!std::is_same_v<Number, Rational>) {
      const double limit =
          0x1p-44 * std::max({std::abs(origin.base[0]), std::abs(origin.base[1]),
                              std::abs(shift.x.rough()), std::abs(shift.y.rough())});
      is_certain_ &= shift.x.error() <= limit && shift.y.error() <= limit &&
                     std::isfinite(place[0]) && std::isfinite(place[1]);
    }
    return place;
  }

  void doubt() { is_certain_ = false; }
  bool is_certain() const { return is_certain_; }

 private:
  static Step from_base(const Crossing& crossing) {
    const auto& [lines, offset, error] = crossing;
    if constexpr (std::is_same_v<Number, double>) {
      return {Real::around(offset[0], error[0]), Real::around(offset[1], error[1])};
    } else {
      return offset_of_crossing<Number>(lines[0], lines[1]);
    }
  }

  ORTHOSDG_NOT_INLINED static Step with_crossings(Step result, const Spot& from, const Spot& to) {
    if (!to.is_input()) result = result + from_base(*to.crossing);
    return from.is_input() ? result : result - from_base(*from.crossing);
  }

  bool is_certain_ = true;
};

}  // namespace orthosdg::detail
