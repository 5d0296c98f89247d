#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/write_number.h"

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace orthosdg::detail::io {

inline void append_number(std::string& text, double x) {
  std::array<char, longest_number> digits;
  text.append(digits.data(),
              static_cast<std::size_t>(write_number(digits.data(), x) - digits.data()));
}

inline std::string number_text(double x) {
  std::string text;
  append_number(text, x);
  return text;
}

/// To this many significant digits, for a reader.
inline std::string short_number(double x, int digits) {
  std::array<char, longest_number> text;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x,
                                     std::chars_format::general, digits)
                           .ptr};
}

/// The least of 1, 2, 2.5 and 5 times a power of ten that is at least this.
inline double round_step(double wanted) {
  const double decade = std::pow(10, std::floor(std::log10(wanted)));
  for (const double factor : {1.0, 2.0, 2.5, 5.0}) {
    if (factor * decade >= wanted) return factor * decade;
  }
  return 10 * decade;
}

/// A chip's file cannot hold its grid step exactly, so a count of steps that is nearly whole is
/// meant to be whole.
inline double intended_steps(double steps) {
  constexpr double tolerance = 1e-9;
  return std::abs(steps - std::round(steps)) < tolerance * steps ? std::round(steps) : steps;
}

/// Converts between the coordinates that we compute on and those of the user.
class Units {
 public:
  /// The nearest doubles, as they are.
  Units() = default;

  /// Integers, of which steps_per_unit make one user unit.
  static Units grid(long double steps_per_unit) {
    Units units;
    units.steps_per_unit_ = steps_per_unit;
    const auto rounded = static_cast<double>(steps_per_unit);
    units.exact_divisor_ = rounded == steps_per_unit ? rounded : 0;
    units.is_grid_ = true;
    for (int places = 1; places <= 9; ++places) {
      if (steps_per_unit == std::pow(10.0L, places)) units.decimal_places_ = places;
    }
    return units;
  }

  bool is_grid() const { return is_grid_; }

  /// Dividing by a power of ten that a double holds gives back the decimal that was read.
  double to_user(double x) const {
    return exact_divisor_ != 0 ? x / exact_divisor_ : static_cast<double>(x / steps_per_unit_);
  }
  ORTHOSDG_INLINED Point to_user(Point p) const { return {to_user(p.x), to_user(p.y)}; }

  double area_to_user(double x) const {
    return static_cast<double>(x / (steps_per_unit_ * steps_per_unit_));
  }

  double from_user(double x) const {
    const auto steps = static_cast<double>(x * steps_per_unit_);
    return is_grid_ && to_user(std::round(steps)) == x ? std::round(steps) : steps;
  }

  Point from_user(Point p) const { return {from_user(p.x), from_user(p.y)}; }

  /// Writes a number in the user's units. Many are whole steps, and then need only a decimal point.
  char* write(char* to, double x) const {
    const double scale = exact_divisor_;
    if (decimal_places_ == 0 || !(std::abs(x) * scale < largest_plain_integer))
      return write_number(to, x);
    const auto steps = static_cast<std::int64_t>(std::abs(x) * scale + 0.25);
    if (static_cast<double>(steps) / scale != std::abs(x)) return write_number(to, x);
    return write_decimal(to, x, static_cast<std::uint64_t>(steps), decimal_places_);
  }

 private:
  long double steps_per_unit_ = 1;
  /// The same, or 0 if no double is.
  double exact_divisor_ = 1;
  int decimal_places_ = 0;
  bool is_grid_ = false;
};

}  // namespace orthosdg::detail::io
