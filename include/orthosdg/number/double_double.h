#pragma once

#include <orthosdg/number/rounding_error.h>

#include <CGAL/FPU.h>
#include <orthosdg/number/extensions.h>

#include <cmath>

namespace orthosdg::detail {

/// The unevaluated sum of two doubles, the second at most half an ulp of the first: 106 bits.
///
/// With u = 2⁻⁵³, and short of overflow and underflow, a sum is off by at most 4u²·(|a| + |b|), and
/// a product, quotient or root by at most 20u² of itself.
class Double_double {
 public:
  Double_double(double x = 0) : high_(x) {}

  explicit operator double() const { return high_ + low_; }

  friend Double_double operator-(Double_double a) { return {-a.high_, -a.low_}; }
  friend Double_double operator-(Double_double a, Double_double b) { return a + -b; }

  ORTHOSDG_NOT_INLINED friend Double_double operator+(Double_double a, Double_double b) {
    const Double_double sum = exact_sum(a.high_, b.high_);
    return exact_sum(sum.high_, sum.low_ + (a.low_ + b.low_));
  }

  ORTHOSDG_NOT_INLINED friend Double_double operator*(Double_double a, Double_double b) {
    const Double_double product = exact_product(a.high_, b.high_);
    return corrected(product.high_, product.low_ + (a.high_ * b.low_ + a.low_ * b.high_));
  }

  ORTHOSDG_NOT_INLINED friend Double_double operator/(Double_double a, Double_double b) {
    const double first = a.high_ / b.high_;
    return corrected(first, (a - b * first).high_ / b.high_);
  }

  ORTHOSDG_NOT_INLINED friend Double_double sqrt(Double_double a) {
    const double first = std::sqrt(a.high_);
    return corrected(first, (a - exact_product(first, first)).high_ / (2 * first));
  }

 private:
  Double_double(double high, double low) : high_(high), low_(low) {}

  static Double_double exact_sum(double a, double b) { return {a + b, rounding_error(a, b)}; }

  /// exact_sum for a small correction.
  static Double_double corrected(double first, double correction) {
    const double tiny = CGAL::IA_opacify(correction);
    const double sum = first + tiny;
    return {sum, tiny - (sum - first)};
  }

  /// IA_opacify keeps the compiler from fusing a product whose rounding is being measured.
  static Double_double exact_product(double a, double b) {
    const double product = CGAL::IA_opacify(a * b);
#if defined(FP_FAST_FMA) || defined(__FMA__)
    return {product, std::fma(a, b, -product)};
#else
    // Halves of 26 bits multiply exactly.
    const auto upper_half = [](double x) {
      const double lifted = CGAL::IA_opacify(x * (0x1p27 + 1));
      return lifted - (lifted - x);
    };
    const double a1 = upper_half(a);
    const double b1 = upper_half(b);
    const double a0 = a - a1;
    const double b0 = b - b1;
    return {product, ((a1 * b1 - product) + a1 * b0 + a0 * b1) + a0 * b0};
#endif
  }

  double high_;
  double low_ = 0;
};

}  // namespace orthosdg::detail
