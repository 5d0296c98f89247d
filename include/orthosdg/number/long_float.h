#pragma once

#include <orthosdg/number/extensions.h>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <cmath>

namespace orthosdg::detail {

/// Boost's float of 384 bits. It is seldom used and long to compile, so nothing is inlined.
class Long_float {
  using Number = boost::multiprecision::number<
      boost::multiprecision::cpp_bin_float<384, boost::multiprecision::digit_base_2>,
      boost::multiprecision::et_off>;

 public:
  Long_float() = default;
  ORTHOSDG_NOT_INLINED explicit Long_float(double x) : number_(x), rough_(x) {}

  explicit operator double() const { return rough_; }

  ORTHOSDG_NOT_INLINED Long_float operator-() const { return {-number_, -rough_}; }
  ORTHOSDG_NOT_INLINED Long_float operator+(const Long_float& x) const {
    return number_ + x.number_;
  }
  ORTHOSDG_NOT_INLINED Long_float operator-(const Long_float& x) const {
    return number_ - x.number_;
  }
  ORTHOSDG_NOT_INLINED Long_float operator*(const Long_float& x) const {
    return number_ * x.number_;
  }
  ORTHOSDG_NOT_INLINED Long_float operator/(const Long_float& x) const {
    return number_ / x.number_;
  }

  /// For a number in the normal range of doubles. Boost's own root goes bit by bit; each of
  /// Newton's steps doubles the 52 good bits.
  ORTHOSDG_NOT_INLINED friend Long_float sqrt(const Long_float& x) {
    Number root = std::sqrt(x.rough_);
    for (int step = 0; step < 3; ++step) root = ldexp(root + x.number_ / root, -1);
    return root;
  }

 private:
  Long_float(const Number& x) : number_(x), rough_(static_cast<double>(x)) {}
  Long_float(const Number& x, double rough) : number_(x), rough_(rough) {}

  Number number_;
  double rough_ = 0;
};

}  // namespace orthosdg::detail
