// The grid that the text readers would find for coordinates that come as doubles.
#pragma once

#include "layout/units.h"

#include <cmath>
#include <optional>
#include <vector>

namespace orthosdg::detail::io {

/// Up to 15 digits, a double stands for just one decimal.
inline constexpr double most_decimal_steps = 1e15;

/// The fewest places with which all the coordinates can be written.
inline std::optional<int> decimal_places(const std::vector<Point>& points) {
  int places = 0;
  double scale = 1;
  for (const Point p : points) {
    for (const double x : {p.x, p.y}) {
      for (; std::rint(x * scale) / scale != x; scale *= 10) {
        if (++places > 15 || !(std::abs(x) * scale < most_decimal_steps)) return std::nullopt;
      }
    }
  }
  return places;
}

inline Units decimal_units(std::optional<int> places, double largest_coordinate) {
  const long double scale = std::pow(10.0L, places.value_or(0));
  return places && largest_coordinate * scale <= most_decimal_steps ? Units::grid(scale) : Units();
}

}  // namespace orthosdg::detail::io
