// How one arm of a parabola is cut into chords that stay within a tolerance.
#pragma once

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

/// A chord over a step h of the parameter u lies at most |bend|·h²/4 above its arc, so even steps
/// serve. On a steep arm most of that height runs along the curve, and the chord strays by at most
/// h²/8|u|. There, even steps of √|u| need far fewer chords.
class Arc_steps {
 public:
  /// `from` and `to` are parameters of a Bisector with this bend. Both are on one arm, but for
  /// rounding.
  Arc_steps(double bend, double from, double to, double tolerance) : from_(from), to_(to) {
    if (bend == 0) return;
    const double step = 2 * std::sqrt(tolerance) / std::sqrt(std::abs(bend));
    count_ = std::max(1.0, std::ceil((to - from) / step));
    if (count_ <= least_saving) return;
    const double by_roots =
        std::max(1.0, std::ceil((root_of(to) - root_of(from)) / std::sqrt(2 * tolerance)));
    is_by_roots_ = least_saving * by_roots < count_;
    if (is_by_roots_) count_ = by_roots;
  }

  /// The number of chords, as a double because it can be vast.
  double count() const { return count_; }

  /// The parameter at which the first so many chords end.
  double parameter_after(int chords) const {
    const double share = chords / count_;
    if (!is_by_roots_) return from_ + (to_ - from_) * share;
    const double root = root_of(from_) + (root_of(to_) - root_of(from_)) * share;
    return root * std::abs(root);
  }

 private:
  /// Even steps follow the arc more closely, and are kept unless they take this many times as many.
  static constexpr double least_saving = 4;

  static double root_of(double u) { return std::copysign(std::sqrt(std::abs(u)), u); }

  double from_;
  double to_;
  double count_ = 1;
  bool is_by_roots_ = false;
};

}  // namespace orthosdg::detail
