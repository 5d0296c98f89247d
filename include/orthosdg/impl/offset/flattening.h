// From the arcs of an offset to chords.
#pragma once

#include <orthosdg/impl/offset/offset_tracer.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>

namespace orthosdg::detail {

/// The widest angle whose chord stays within the tolerance.
inline double angle_step(double distance, double tolerance) {
  return std::min(std::sqrt(8 * tolerance / distance), full_turn / 16);
}

/// Throws std::invalid_argument unless a loop at this distance can be flattened.
inline void check_flattening(double distance, double tolerance) {
  constexpr double finest_step = 1e-7;
  if (!(distance > 0 && std::isfinite(distance) && angle_step(distance, tolerance) > finest_step))
    throw std::invalid_argument(
        "orthosdg: the distance must be positive, and the tolerance not too small for it");
}

/// The points between an arc's ends lie at fixed angles. So a chord depends on no end but its own,
/// and tiles that each have only a part of the arc right draw that part alike.
inline Ring flattened(const Diagram& diagram, const Traced_loop& loop, const Scaled_distance& reach,
                      double tolerance) {
  const double count = 4 * std::ceil(full_turn / 4 / angle_step(reach.distance, tolerance));
  const double step = full_turn / count;
  // A fixed angle within this share of a step from an end would only add a tiny chord.
  constexpr double too_near = 1e-6;
  Ring ring;
  for (const auto& [from, sweep, site] : loop) {
    ring.push_back(from);
    if (sweep == 0) continue;
    const Point centre = diagram.sites()[site].source;
    const double start = std::atan2(from.y - centre.y, from.x - centre.x) / step;
    for (auto i = static_cast<std::int64_t>(std::ceil(start + too_near));
         static_cast<double>(i) < start + sweep / step - too_near; ++i) {
      const double turned = std::fmod(static_cast<double>(i) + count, count) * step;
      ring.push_back(reach.from(centre, {std::cos(turned), std::sin(turned)}));
    }
  }
  return ring;
}

}  // namespace orthosdg::detail
