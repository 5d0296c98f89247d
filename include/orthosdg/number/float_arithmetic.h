// Stage 1: doubles with an error bound derived from the formula.
#pragma once

#include <orthosdg/number/graded.h>
#include <orthosdg/number/sign.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#ifdef __FAST_MATH__
#error "orthosdg needs IEEE 754 arithmetic: compile without -ffast-math"
#endif

namespace orthosdg::detail {

inline std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits;
}

/// A rounded value, and the same formula evaluated on absolute values.
struct Bounded {
  double value = 0;
  double magnitude = 0;

  friend Bounded operator+(Bounded a, Bounded b) {
    return {a.value + b.value, a.magnitude + b.magnitude};
  }
  friend Bounded operator-(Bounded a, Bounded b) {
    return {a.value - b.value, a.magnitude + b.magnitude};
  }
  friend Bounded operator*(Bounded a, Bounded b) {
    return {a.value * b.value, a.magnitude * b.magnitude};
  }
  friend Bounded operator-(Bounded a) { return {-a.value, a.magnitude}; }
};

/// Always answers, and records whether the answers can be trusted.
///
/// A term rounded n times is off by at most n·2⁻⁵² of its magnitude, in any rounding mode. A fused
/// multiply-add only drops a rounding. While non-zero differences lie within 2^±120, magnitudes up
/// to degree 8 neither overflow nor underflow, and an underflowing value is far below the bound.
class Float_arithmetic {
 public:
  using Coordinate = double;
  using Real = double;
  using Rep = Float_arithmetic;
  template <int Degree, int Cost>
  using Value = Bounded;

  static Constant<Rep> constant(int k) {
    const auto value = static_cast<double>(k);
    return Constant<Rep>({value, std::abs(value)});
  }

  Difference<Rep> difference(double a, double b) {
    const double value = a - b;
    const double magnitude = std::abs(value);
    largest_ = std::max(largest_, magnitude);
    smallest_bits_ = std::min(smallest_bits_, bits_of(magnitude) - 1);  // zero wraps around
    return Difference<Rep>({value, magnitude});
  }

  template <int Degree, int Cost>
  Sign sign(const Graded<Rep, Degree, Cost>& x) {
    require_relative_error(x, 1.0);
    return compare_values(x.value.value, 0.0);
  }

  template <int Degree, int Cost>
  double real(const Graded<Rep, Degree, Cost>& x) {
    require_relative_error(x, 0x1p-45);
    return x.value.value;
  }

  static double displaced(double origin, double offset) { return origin + offset; }

  /// Every error bound held.
  bool is_certain() const { return doubted_magnitude_ == 0 && is_in_range(); }

  /// The doubted values were small enough to be unrounded, if all coordinates are integers.
  bool is_exact_on_integers() const { return doubted_magnitude_ < 0x1p52 && is_in_range(); }

 private:
  template <int Degree, int Cost>
  void require_relative_error(const Graded<Rep, Degree, Cost>& x, double limit) {
    static_assert(Degree <= 8, "the range guard covers degree 8");
    const double error = (Cost + 1) * 0x1p-52 / limit * x.value.magnitude;
    doubted_magnitude_ += std::abs(x.value.value) > error ? 0.0 : x.value.magnitude;
  }

  bool is_in_range() const { return largest_ < 0x1p120 && smallest_bits_ >= bits_of(0x1p-120); }

  double doubted_magnitude_ = 0;
  double largest_ = 0;
  std::uint64_t smallest_bits_ = ~std::uint64_t{0};
};

/// Conservative: integers of 2⁶² and above are not recognised.
inline bool is_integer(double x) {
  return std::abs(x) < 0x1p62 && static_cast<double>(static_cast<std::int64_t>(x)) == x;
}

}  // namespace orthosdg::detail
