// Stage 1: doubles with an error bound derived from the formula.
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/number/float_flags.h>
#include <orthosdg/number/graded.h>
#include <orthosdg/number/sign.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace orthosdg::detail {

inline std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits;
}

/// A rounded value, and the same formula evaluated on absolute values. The two share one register,
/// so they also share every rounding step, and the value never exceeds its magnitude.
struct Bounded {
  Bounded() = default;
  constexpr Bounded(double value, double magnitude) : lanes{value, magnitude} {}
  explicit Bounded(Lanes both) : lanes(both) {}

  double value() const { return lanes[0]; }
  double magnitude() const { return lanes[1]; }

  friend Bounded operator+(Bounded a, Bounded b) { return Bounded(a.lanes + b.lanes); }
  friend Bounded operator*(Bounded a, Bounded b) { return Bounded(a.lanes * b.lanes); }
  friend Bounded operator-(Bounded a, Bounded b) { return a + -b; }
  friend Bounded operator-(Bounded a) { return Bounded(with_first_negated(a.lanes)); }

  Lanes lanes{};
};

/// Always answers, and records whether the answers can be trusted.
///
/// A term rounded n times is off by at most n·2⁻⁵² of its magnitude; a fused multiply-add only
/// drops a rounding. An overflow leaves a magnitude that fails every test. Non-zero differences are
/// given a magnitude of at least 2⁻¹²⁰, so up to degree 8 an underflow is far below the bound.
class Float_arithmetic {
 public:
  using Coordinate = double;
  using Real = double;
  using Rep = Float_arithmetic;
  template <int Degree, int Cost>
  using Value = Bounded;

  static Constant<Rep> constant(int k) {
    static constexpr std::array<Bounded, 9> values = {
        {{-4, 4}, {-3, 3}, {-2, 2}, {-1, 1}, {0, 0}, {1, 1}, {2, 2}, {3, 3}, {4, 4}}};
    const int place = k + 4;
    return Constant<Rep>(values[static_cast<std::size_t>(place)]);
  }

  static Difference<Rep> difference(double a, double b) {
    return Difference<Rep>(Bounded(with_magnitude(a - b, 0x1p-120)));
  }

  static Difference<Rep> negated_if(bool negate, Difference<Rep> x) {
    static constexpr std::array<Bounded, 2> factors = {{{1, 1}, {-1, 1}}};
    return Difference<Rep>(x.value * factors[static_cast<std::size_t>(negate)]);
  }

  template <int Degree, int Cost>
  Sign sign(const Graded<Rep, Degree, Cost>& x) {
    if (!(std::abs(x.value.value()) > error_of(x))) doubted_magnitude_ += x.value.magnitude();
    return compare_values(x.value.value(), 0.0);
  }

  /// The sign of p + q·√D if a square root settles it, else ZERO. D must be free of cancellation.
  template <class P, class Q, int Degree, int Cost>
  static Sign estimate(const P& p, const Q& q, const Graded<Rep, Degree, Cost>& d) {
    const double root = std::sqrt(d.value.magnitude());
    const auto sum = p + q * Graded<Rep, Degree / 2, Cost>(Bounded(root, root));
    const double error = d.value.value() == d.value.magnitude() ? error_of(sum) : HUGE_VAL;
    return static_cast<Sign>(static_cast<int>(sum.value.value() > error) -
                             static_cast<int>(sum.value.value() < -error));
  }

  /// Doubts a value that is inaccurate, or too large to be multiplied further.
  template <int Degree, int Cost>
  double real(const Graded<Rep, Degree, Cost>& x) {
    const double size = std::abs(x.value.value());
    if (!(size > 0x1p45 * error_of(x) && size < 0x1p200)) doubted_magnitude_ += x.value.magnitude();
    return x.value.value();
  }

  static double displaced(double origin, double offset) { return origin + offset; }

  /// Every error bound held.
  bool is_certain() const { return doubted_magnitude_ == 0; }

  /// The doubted values were small enough to be unrounded, if all coordinates are integers.
  bool is_exact_on_integers() const { return doubted_magnitude_ < 0x1p52; }

 private:
  template <int Degree, int Cost>
  static double error_of(const Graded<Rep, Degree, Cost>& x) {
    static_assert(Degree <= 8, "the least magnitude guards against underflow up to degree 8");
    return (Cost + 1) * 0x1p-52 * x.value.magnitude();
  }

  double doubted_magnitude_ = 0;
};

/// Conservative: integers of 2⁶² and above are not recognised.
inline bool is_integer(double x) {
  return std::abs(x) < 0x1p62 && static_cast<double>(static_cast<std::int64_t>(x)) == x;
}

}  // namespace orthosdg::detail
