// Where the lines of two segments with double coordinates meet.
#pragma once

#include <orthosdg/circle/any_angle.h>
#include <orthosdg/number/rational.h>

#include <cstddef>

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
  const Position<Rational> exact = exact_crossing(first, second);
  const Position<double> place = {exact[0].rounded(), exact[1].rounded()};
  return {place, Rational(place[0]) == exact[0] && Rational(place[1]) == exact[1]};
}

}  // namespace orthosdg::detail
