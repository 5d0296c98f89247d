// Where the lines of two segments with double coordinates meet.
#pragma once

#include <orthosdg/circle/ball_plane.h>
#include <orthosdg/number/rational.h>

#include <cmath>
#include <cstddef>
#include <optional>

namespace orthosdg::detail {

/// The lines must not be parallel.
inline Position<Rational> exact_crossing(const Line_points& first, const Line_points& second) {
  const auto exact = [](const Position<double>& p) { return Position<Rational>{p[0], p[1]}; };
  const Position<Rational> a = exact(first[0]);
  const Position<Rational> b = exact(first[1]);
  const Position<Rational> c = exact(second[0]);
  const Position<Rational> d = exact(second[1]);
  const auto height = [&](const Position<Rational>& p) {
    return (d[0] - c[0]) * (p[1] - c[1]) - (d[1] - c[1]) * (p[0] - c[0]);
  };
  const Rational height_a = height(a);
  const Rational share = height_a / (height_a - height(b));
  return {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
}

/// The double next to the number on the side of zero, if the number is surely no double itself.
inline std::optional<double> truncated(const Ball<Double_double>& x) {
  const double nearest = x.rough();
  const Ball<Double_double> rest = x - Ball<Double_double>::exactly(nearest);
  if (!rest.has_sign()) return std::nullopt;
  return (rest.sign() == POSITIVE) == (nearest > 0) ? nearest : std::nextafter(nearest, 0.0);
}

inline double truncated(const Rational& x) {
  const double nearest = x.rounded();
  const bool is_beyond = nearest > 0 ? Rational(nearest) > x : Rational(nearest) < x;
  return is_beyond ? std::nextafter(nearest, 0.0) : nearest;
}

/// It is rounded towards zero, and so is the same whichever two lines give it.
struct Rounded_crossing {
  Position<double> place;
  bool is_exact;
};

inline Rounded_crossing rounded_crossing(const Line_points& first, const Line_points& second) {
  const auto is_along = [](const Line_points& line, std::size_t axis) {
    return line[0][1 - axis] == line[1][1 - axis];
  };
  if (is_along(first, 0) && is_along(second, 1)) return {{second[0][0], first[0][1]}, true};
  if (is_along(first, 1) && is_along(second, 0)) return {{first[0][0], second[0][1]}, true};
  const auto offset = offset_of_crossing<Double_double>(first, second);
  const auto coordinate = [&](std::size_t axis) -> std::optional<double> {
    if (is_along(first, 1 - axis)) return first[0][axis];
    if (is_along(second, 1 - axis)) return second[0][axis];
    return truncated(Ball<Double_double>::exactly(first[0][axis]) +
                     (axis == 0 ? offset.x : offset.y));
  };
  // At least one of the two was truncated, or the lines would lie along both axes.
  if (const auto x = coordinate(0), y = coordinate(1); x && y) return {{*x, *y}, false};
  const Position<Rational> exact = exact_crossing(first, second);
  const Position<double> place = {truncated(exact[0]), truncated(exact[1])};
  return {place, Rational(place[0]) == exact[0] && Rational(place[1]) == exact[1]};
}

}  // namespace orthosdg::detail
