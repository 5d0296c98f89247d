#pragma once

#include <orthosdg/number/ball.h>
#include <orthosdg/number/rational.h>

#include <utility>

namespace orthosdg::detail {

/// The last resort of a vertex construction: exact but for its long roots, at any exponent. It has
/// no error bound, so no predicate may use it.
template <>
class Ball<Rational> {
 public:
  Ball() = default;

  static Ball exactly(double x) { return Ball(x); }
  static Ball difference(double a, double b) { return exactly(a) - exactly(b); }

  double rough() const { return value_.rounded(); }
  static bool has_sign() { return true; }
  Sign sign() const { return value_.sign(); }

  Ball twice() const { return *this + *this; }
  Ball half() const { return *this * exactly(0.5); }

  friend Ball operator-(const Ball& a) { return Ball(-a.value_); }
  friend Ball operator+(const Ball& a, const Ball& b) { return Ball(a.value_ + b.value_); }
  friend Ball operator-(const Ball& a, const Ball& b) { return Ball(a.value_ - b.value_); }
  friend Ball operator*(const Ball& a, const Ball& b) { return Ball(a.value_ * b.value_); }
  friend Ball operator/(const Ball& a, const Ball& b) { return Ball(a.value_ / b.value_); }
  friend Ball sqrt(const Ball& a) {
    return a.sign() == POSITIVE ? Ball(a.value_.close_sqrt()) : Ball();
  }

 private:
  explicit Ball(Rational value) : value_(std::move(value)) {}

  Rational value_;
};

}  // namespace orthosdg::detail
