#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

namespace orthosdg {

struct Critical_area {
  /// One for each radius.
  std::vector<double> areas;
  /// Over Stapper's density of radii: r/r₀² below the peak r₀, and r₀²/r³ above.
  double average = 0;
};

namespace detail {

inline void add_scaled(Critical_area& sum, const Critical_area& term, double factor) {
  sum.areas.resize(term.areas.size());
  for (std::size_t i = 0; i < term.areas.size(); ++i) sum.areas[i] += factor * term.areas[i];
  sum.average += factor * term.average;
}

/// The sizes of defects that are asked about.
struct Defects {
  // The formulas take ratios first, since the square of the peak may overflow or underflow.

  /// F(t): the share of defects with a radius of at least t.
  double share_reaching(double t) const {
    return t < peak ? 1 - squared(t / peak) / 2 : squared(peak / t) / 2;
  }

  /// The integral of F from 0 to infinity.
  double mean_radius() const { return 4 * peak / 3; }

  /// The integral of F(t) from 0 to h.
  double along_normal(double h) const {
    return h < peak ? h * (1 - squared(h / peak) / 6) : mean_radius() - peak * (peak / h) / 2;
  }

  /// The integral of along_normal from 0 to h.
  double over_slope(double h) const {
    if (h < peak) return h * h * (0.5 - squared(h / peak) / 24);
    return peak * peak * (11.0 / 24 - log_over_peak(h) / 2) + mean_radius() * (h - peak);
  }

  /// The integral of t·F(t) from 0 to h.
  double along_ray(double h) const {
    return h < peak ? h * h * (0.5 - squared(h / peak) / 8)
                    : peak * peak * (0.375 + log_over_peak(h) / 2);
  }

  static double squared(double x) { return x * x; }

  double log_over_peak(double h) const {
    return std::isfinite(h / peak) ? std::log(h / peak) : std::log(h) - std::log(peak);
  }

  std::vector<double> radii;
  double peak;
};

}  // namespace detail
}  // namespace orthosdg
