// Stage 2: fixed-width integers, for doubles that share a scale.
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/number/fixed_integer.h>
#include <orthosdg/number/float_arithmetic.h>
#include <orthosdg/number/graded.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace orthosdg::detail {

/// The span from the highest to the lowest set bit over all coordinates of one question.
inline constexpr int integer_stage_bits = 84;

struct Integer_rep {
  template <int Degree, int Cost>
  using Value = Fixed_integer<(Degree * integer_stage_bits + Cost + 2 + 63) / 64>;
};

/// Show it every coordinate with include(); it may be used if they then fit().
class Integer_arithmetic {
 public:
  using Coordinate = double;
  using Real = double;
  using Rep = Integer_rep;

  void include(double x) {
    if (x == 0) return;
    const Binary parts(x);
    lowest_ = std::min(lowest_, parts.exponent);
    highest_ = std::max(highest_, parts.exponent + 64 - leading_zeros(parts.odd_mantissa));
  }

  bool fit() const { return highest_ - lowest_ <= integer_stage_bits; }

  static Constant<Rep> constant(int k) { return Constant<Rep>(Constant<Rep>::Value(k)); }

  Difference<Rep> difference(double a, double b) const {
    return Difference<Rep>(on_grid(a) - on_grid(b));
  }

  static Difference<Rep> negated_if(bool negate, const Difference<Rep>& x) {
    return negate ? -x : x;
  }

  template <int Degree, int Cost>
  static Sign sign(const Graded<Rep, Degree, Cost>& x) {
    return x.value.sign();
  }

  /// In grid units.
  template <int Degree, int Cost>
  static double real(const Graded<Rep, Degree, Cost>& x) {
    return x.value.to_double();
  }

  /// Halved first where the offset alone would overflow.
  double displaced(double origin, double grid_offset) const {
    const double offset = std::ldexp(grid_offset, lowest_);
    if (std::isfinite(offset)) return origin + offset;
    return 2 * (origin / 2 + std::ldexp(grid_offset, lowest_ - 1));
  }

 private:
  /// A non-zero |x| as odd_mantissa·2^exponent.
  struct Binary {
    explicit Binary(double x) {
      constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52;
      const std::uint64_t bits = bits_of(std::abs(x));
      const int biased = static_cast<int>(bits >> 52);
      const std::uint64_t mantissa = (bits & (hidden_bit - 1)) | (biased == 0 ? 0 : hidden_bit);
      const int zeros = trailing_zeros(mantissa);
      odd_mantissa = mantissa >> zeros;
      exponent = std::max(biased, 1) - 1075 + zeros;
    }
    std::uint64_t odd_mantissa;
    int exponent;
  };

  Difference<Rep>::Value on_grid(double x) const {
    if (x == 0) return {};
    const Binary parts(x);
    const Difference<Rep>::Value absolute(parts.odd_mantissa, parts.exponent - lowest_);
    return x < 0 ? -absolute : absolute;
  }

  int lowest_ = 1024;
  int highest_ = -1074;
};

}  // namespace orthosdg::detail
