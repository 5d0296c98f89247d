#pragma once

#include <orthosdg/geometry/shape.h>

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace orthosdg::detail::io {

/// The shortest text that reads back as x, in any locale.
inline void append_number(std::string& text, double x) {
  std::array<char, 32> digits;
  // Whole numbers read better without an exponent.
  const bool is_whole = std::abs(x) < 1e15 && x == static_cast<double>(static_cast<long long>(x));
  char* const last = digits.data() + digits.size();
  const auto result = is_whole ? std::to_chars(digits.data(), last, static_cast<long long>(x))
                               : std::to_chars(digits.data(), last, x);
  text.append(digits.data(), static_cast<std::size_t>(result.ptr - digits.data()));
}

inline std::string number_text(double x) {
  std::string text;
  append_number(text, x);
  return text;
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
    units.is_grid_ = true;
    for (int places = 1; places <= 9; ++places) {
      if (steps_per_unit == std::pow(10.0L, places)) units.decimal_places_ = places;
    }
    return units;
  }

  bool is_grid() const { return is_grid_; }

  /// Dividing by a power of ten that a double holds gives back the decimal that was read.
  double to_user(double x) const {
    const auto divisor = static_cast<double>(steps_per_unit_);
    return divisor == steps_per_unit_ ? x / divisor : static_cast<double>(x / steps_per_unit_);
  }
  Point to_user(Point p) const { return {to_user(p.x), to_user(p.y)}; }

  double area_to_user(double x) const {
    return static_cast<double>(x / (steps_per_unit_ * steps_per_unit_));
  }

  double from_user(double x) const {
    const auto steps = static_cast<double>(x * steps_per_unit_);
    return is_grid_ && to_user(std::round(steps)) == x ? std::round(steps) : steps;
  }

  /// Appends a number in the user's units. Most are whole steps, and then need only a decimal
  /// point.
  void append(std::string& text, double x) const {
    const auto scale = static_cast<double>(steps_per_unit_);
    if (decimal_places_ == 0 || !(std::abs(x) * scale < 1e15)) return append_number(text, x);
    long long steps = std::llrint(std::abs(x) * scale);
    if (static_cast<double>(steps) / scale != std::abs(x)) return append_number(text, x);
    std::array<char, 32> digits;
    char* const last = digits.data() + digits.size();
    char* first = last;
    for (int place = 0; place < decimal_places_; ++place, steps /= 10) {
      if (first != last || steps % 10 != 0) *--first = static_cast<char>('0' + steps % 10);
    }
    if (first != last) *--first = '.';
    do {
      *--first = static_cast<char>('0' + steps % 10);
    } while ((steps /= 10) != 0);
    if (x < 0) *--first = '-';
    text.append(first, static_cast<std::size_t>(last - first));
  }

 private:
  long double steps_per_unit_ = 1;
  int decimal_places_ = 0;
  bool is_grid_ = false;
};

}  // namespace orthosdg::detail::io
