/// \file
/// The distribution of defect radii with any tail. Only the engine asks for another than Stapper's.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

/// Radii are in units of the peak. Their density rises as x up to 1, falls as x to the minus
/// `power` beyond that, and ends at `largest`.
class Size_law {
 public:
  /// `largest` may be infinite if the power is over 1.
  Size_law(double power, double largest)
      : power_(power), largest_(largest), top_(std::min(1.0, largest)), total_(mass_above(0)) {}

  double largest() const { return largest_; }

  /// The share of defects with a radius of at least x.
  double share_reaching(double x) const { return mass_above(x) / total_; }

  /// The integral of the density times the radius to this order, from 0 to x.
  double moment(int order, double x) const {
    const double low = std::min(x, top_);
    const double rising = (order == 1 ? low * low * low : low * low * low * low) / (order + 2);
    const double high = std::min(x, largest_);
    return (rising + (high > 1 ? power_integral(order + 1 - power_, high) : 0)) / total_;
  }

 private:
  /// The integral of s to the power a − 1, from 1 to x. This form does not cancel for a small a.
  static double power_integral(double a, double x) {
    return a == 0 ? std::log(x) : std::expm1(a * std::log(x)) / a;
  }

  double mass_above(double x) const {
    if (x >= largest_) return 0;
    if (x >= 1) return std::pow(x, 1 - power_) * power_integral(1 - power_, largest_ / x);
    return (top_ - x) * (top_ + x) / 2 + (largest_ > 1 ? power_integral(1 - power_, largest_) : 0);
  }

  double power_;
  double largest_;
  /// Where the density stops rising.
  double top_;
  double total_;
};

}  // namespace orthosdg::detail

#include <orthosdg/impl/restore_min_max.h>
