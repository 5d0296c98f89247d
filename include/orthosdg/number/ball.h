// The filter's numbers for any direction: a rounded value and a bound on its distance from the
// truth, which each operation derives from those of its operands (docs/any-angle.md).
#pragma once

#include <orthosdg/number/double_double.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/number/float_flags.h>
#include <orthosdg/number/long_float.h>
#include <orthosdg/number/sign.h>

#include <cmath>
#include <type_traits>

namespace orthosdg::detail {

/// A bound on the relative error of one operation.
template <class Number>
inline constexpr double roundoff = std::is_same_v<Number, double>          ? 0x1p-53
                                   : std::is_same_v<Number, Double_double> ? 0x1p-101
                                                                           : 0x1p-380;

/// The true number is within error() of value().
///
/// An overflow leaves an error that is infinite or NaN, and so no sign. Every error includes a
/// floor far above what an underflow can lose. A fused multiply-add only drops a rounding.
template <class Number>
class Ball {
 public:
  Ball() = default;

  static Ball exactly(double x) { return {Number(x), floor}; }

  static Ball around(double x, double error) { return {Number(x), error}; }

  ORTHOSDG_INLINED static Ball difference(double a, double b) {
    const Number value = Number(a) - Number(b);
    return {value, rounding_of(value) + floor};
  }

  const Number& value() const { return value_; }
  double rough() const { return static_cast<double>(value_); }

  /// The errors are themselves rounded, in fewer than 2²⁰ steps.
  double error() const { return error_ * (1 + 0x1p-30); }

  ORTHOSDG_INLINED bool has_sign() const { return size_of(value_) > error(); }
  /// The true sign, if has_sign().
  Sign sign() const { return compare_values(rough(), 0.0); }

  Ball twice() const { return unless_overflown(value_ + value_, 2 * error_); }
  Ball half() const { return unless_overflown(value_ * Number(0.5), 0.5 * error_ + floor); }

  ORTHOSDG_INLINED friend Ball operator-(const Ball& a) { return {-a.value_, a.error_}; }
  ORTHOSDG_INLINED friend Ball operator-(const Ball& a, const Ball& b) { return a + -b; }

  ORTHOSDG_INLINED friend Ball operator+(const Ball& a, const Ball& b) {
    const Number sum = a.value_ + b.value_;
    if constexpr (std::is_same_v<Number, Double_double>) {
      // Its bound goes by the operands; the sum is there to show an overflow.
      return {sum, a.error_ + b.error_ +
                       (rounding_of(a.value_) + rounding_of(b.value_) + rounding_of(sum)) / 8};
    } else {
      return {sum, a.error_ + b.error_ + rounding_of(sum)};
    }
  }

  ORTHOSDG_INLINED friend Ball operator*(const Ball& a, const Ball& b) {
    const Number product = a.value_ * b.value_;
    const double carried = (size_of(a.value_) + a.error_) * b.error_ + size_of(b.value_) * a.error_;
    return {product, carried + (rounding_of(product) + floor)};
  }

  ORTHOSDG_INLINED friend Ball operator/(const Ball& a, const Ball& b) {
    const double divisor = size_of(b.value_);
    if (!(divisor > 2 * b.error_)) return {Number(0), HUGE_VAL};
    const Number quotient = a.value_ / b.value_;
    const double carried = (a.error_ + size_of(quotient) * b.error_) / (divisor - b.error_);
    return {quotient, carried + (rounding_of(quotient) + floor)};
  }

  /// For a number that is truly not negative.
  ORTHOSDG_INLINED friend Ball sqrt(const Ball& a) {
    if (!(a.rough() > a.error_)) return {Number(0), std::sqrt(size_of(a.value_) + a.error_)};
    using std::sqrt;
    const Number root = sqrt(a.value_);
    return {root, a.error_ / size_of(root) + (rounding_of(root) + floor)};
  }

 private:
  /// Its square is still a normal double, so the errors take no slow path.
  static constexpr double floor = 0x1p-500;

  Ball(const Number& value, double error) : value_(value), error_(error) {}

  /// For an operation that does not round. Zero times a value that is not finite is NaN.
  static Ball unless_overflown(const Number& value, double error) {
    return {value, error + 0 * size_of(value)};
  }

  static double size_of(const Number& x) { return std::abs(static_cast<double>(x)); }
  static double rounding_of(const Number& x) { return roundoff<Number> * size_of(x); }

  Number value_{};
  double error_ = 0;
};

}  // namespace orthosdg::detail
