/// \file
/// The result of critical_area(), and the distribution of defect sizes behind its average.
#pragma once

#include <orthosdg/critical_area/size_law.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace orthosdg {

/// The area in which the centre of a round defect must lie to touch two shapes.
struct Critical_area {
  /// The critical area for each radius that was asked for, in the same order.
  std::vector<double> areas;
  /// Its mean over Stapper's density of radii, which is r/r₀² below the peak r₀ and r₀²/r³ above.
  double average = 0;
};

namespace detail {

/// Adds a multiple of the term to each figure of the sum.
inline void add_scaled(Critical_area& sum, const Critical_area& term, double factor) {
  sum.areas.resize(term.areas.size());
  for (std::size_t i = 0; i < term.areas.size(); ++i) sum.areas[i] += factor * term.areas[i];
  sum.average += factor * term.average;
}

/// The sizes of defects that are asked about.
struct Defects {
  // The formulas take ratios first, since the square of the peak may overflow or underflow. Those
  // for Stapper's density are what the law's come to, and take no powers. The law's are by parts.

  /// F(t): the share of defects with a radius of at least t.
  double share_reaching(double t) const {
    if (law) return law->share_reaching(t / peak);
    return t < peak ? 1 - squared(t / peak) / 2 : squared(peak / t) / 2;
  }

  /// The integral of F from 0 to infinity. A law's may have no end, and is taken to a vast radius.
  double mean_radius() const {
    constexpr double vast = 1e12;
    return law ? along_normal(vast * peak) : 4 * peak / 3;
  }

  /// Beyond it, F is 0.
  double largest() const { return law ? peak * law->largest() : HUGE_VAL; }

  /// The integral of F(t) from 0 to h: what a strip of unit width and height h adds to the average.
  double along_normal(double h) const {
    if (law) return h * share_reaching(h) + peak * law->moment(1, h / peak);
    return h < peak ? h * (1 - squared(h / peak) / 6) : mean_radius() - peak * (peak / h) / 2;
  }

  /// The integral of along_normal from 0 to h, which serves for a strip whose height changes
  /// evenly.
  double over_slope(double h) const {
    if (law) return h * along_normal(h) - along_ray(h);
    if (h < peak) return h * h * (0.5 - squared(h / peak) / 24);
    return peak * peak * (11.0 / 24 - log_over_peak(h) / 2) + mean_radius() * (h - peak);
  }

  /// The integral of t·F(t) from 0 to h: what a circular sector of one radian and radius h adds.
  double along_ray(double h) const {
    if (law) return (h * h * share_reaching(h) + peak * peak * law->moment(2, h / peak)) / 2;
    return h < peak ? h * h * (0.5 - squared(h / peak) / 8)
                    : peak * peak * (0.375 + log_over_peak(h) / 2);
  }

  static double squared(double x) { return x * x; }

  double log_over_peak(double h) const {
    return std::isfinite(h / peak) ? std::log(h / peak) : std::log(h) - std::log(peak);
  }

  std::vector<double> radii;
  /// The commonest radius, r₀.
  double peak;
  /// Nothing for Stapper's density.
  std::optional<Size_law> law = {};
};

}  // namespace detail
}  // namespace orthosdg
