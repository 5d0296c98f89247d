#pragma once

#include "layout/units.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace orthosdg::detail::io {

/// Finds the coarsest power of ten of which all coordinates are multiples. On that grid they are
/// integers, so that points which are in line as decimals are in line for the predicates too.
class Decimal_grid {
 public:
  /// Up to 15 digits, a double stands for just one decimal.
  static constexpr double most_steps_of_doubles = 1e15;

  /// A number that is a multiple of ten to this power.
  void include(double x, int exponent) {
    exponent_ = std::min(exponent_, exponent);
    largest_ = std::max(largest_, std::abs(x));
  }

  /// Each double stands for the shortest decimal that reads as it, if that has at most 15 digits.
  void include(const std::vector<Point>& points) {
    int places = 0;
    double scale = 1;
    for (const Point p : points) {
      for (const double x : {p.x, p.y}) {
        for (; std::rint(x * scale) / scale != x; scale *= 10) {
          if (++places > 15 || !(std::abs(x) * scale < most_steps_of_doubles)) return give_up();
        }
        include(x, -places);
      }
    }
  }

  void include(const Decimal_grid& other) {
    include(other.largest_, other.exponent_);
    is_possible_ &= other.is_possible_;
  }

  /// For a number that has too many digits.
  void give_up() { is_possible_ = false; }
  bool is_possible() const { return is_possible_; }

  /// Nothing if some coordinate would be more steps than this from zero.
  std::optional<int> exponent(double most_steps) const {
    const bool fits = is_possible_ && largest_ * std::pow(10.0L, -exponent_) <= most_steps;
    return fits ? std::optional(exponent_) : std::nullopt;
  }

  /// For coordinates that came as doubles.
  Units units() const {
    const std::optional<int> found = exponent(most_steps_of_doubles);
    return found ? Units::grid(std::pow(10.0L, std::max(0, -*found))) : Units();
  }

 private:
  /// At first it is beyond that of any double.
  int exponent_ = 1000;
  double largest_ = 0;
  bool is_possible_ = true;
};

}  // namespace orthosdg::detail::io
