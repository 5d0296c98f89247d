#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/point_location.h>
#include <orthosdg/planar/winding_numbers.h>

#include <array>
#include <cmath>
#include <cstddef>

namespace orthosdg::detail {

/// A point of the box, and how often the borders of each cell wind around it.
struct Probe {
  /// Moves the numbers across a border if it is on the right; with a factor of −1, back again.
  void carry_across(const Segment& border, const std::array<Index, 2>& shapes, int factor = 1) {
    windings.cross(shapes, factor * ray_crossing(drawn, border.from, border.to));
  }

  /// Whether this piece of a counter-clockwise rim is on the right.
  bool faces(const Segment& rim) const { return rim.from.y <= drawn.y && drawn.y < rim.to.y; }

  Point drawn;
  Winding_numbers windings;
};

/// The place of a probe in a box, at the first try, the second and so on.
///
/// The strides are 1/ρ and 1/ρ² for the plastic number ρ. Their multiples spread evenly, and miss
/// the regular places of a layout. They fill only a band across the box, which few curves meet.
inline Point probe_candidate(const Box& box, std::size_t number) {
  constexpr Point strides = {0.7548776662466927, 0.5698402909980532};
  constexpr Point band_start = {0.1, 0.4};
  constexpr Point band_size = {0.8, 0.125};
  const auto share = [&](double stride) {
    return std::fmod(stride * static_cast<double>(number + 1), 1);
  };
  return {box.low.x + box.width() * (band_start.x + band_size.x * share(strides.x)),
          box.low.y + box.height() * (band_start.y + band_size.y * share(strides.y))};
}

/// How many of those are tried.
inline constexpr std::size_t probe_candidates = 32;

}  // namespace orthosdg::detail
