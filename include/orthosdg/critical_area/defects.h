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
  /// F(t): the share of defects with a radius of at least t.
  double share_reaching(double t) const {
    return t < peak ? 1 - t * t / (2 * peak * peak) : peak * peak / (2 * t * t);
  }

  /// The integral of F from 0 to infinity.
  double mean_radius() const { return 4 * peak / 3; }

  /// The integral of F(t) from 0 to h.
  double along_normal(double h) const {
    return h < peak ? h - h * h * h / (6 * peak * peak) : mean_radius() - peak * peak / (2 * h);
  }

  /// The integral of along_normal from 0 to h.
  double over_slope(double h) const {
    if (h < peak) return h * h / 2 - h * h * h * h / (24 * peak * peak);
    return peak * peak * (11.0 / 24 - std::log(h / peak) / 2) + mean_radius() * (h - peak);
  }

  /// The integral of t·F(t) from 0 to the root of `square`.
  double along_ray(double square) const {
    const double ratio = square / (peak * peak);
    return ratio < 1 ? square * (0.5 - ratio / 8) : peak * peak * (0.375 + std::log(ratio) / 4);
  }

  std::vector<double> radii;
  double peak;
};

}  // namespace detail
}  // namespace orthosdg
