// What a job uses where its options are silent.
#pragma once

#include <orthosdg/geometry/box.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Large tiles spend less on their halos, and small ones stay in the cache.
inline std::size_t default_tile_segments(std::size_t segments) {
  return std::clamp<std::size_t>(segments / 32, 8000, 16000);
}

/// The most points that so many edges are drawn with. A tolerance in the wrong unit could otherwise
/// fill the memory.
inline double most_points_for(std::size_t edges) { return 2e6 + 20 * static_cast<double>(edges); }

/// A box reaches this many times a limit's distance beyond the data, so that it cuts no cell.
inline constexpr double room_for_limit = 1.05;

/// The data's extent with a tenth of its larger side around it, or `unit` around a single point. It
/// grows to hold the boundary, and all that is within `distance` of the data, with room to spare.
Box default_box(const Box& data, const Box& boundary, double distance, double unit);

/// A hundredth of the median segment, and at most a thousandth of the box.
double default_tolerance(std::optional<double> median_length, const Box& box);

/// How far apart two ends may be and still be meant as one: a millionth of the extent, or on a fine
/// grid one step.
double rounding_gap(const Box& extent, bool is_on_grid);

/// Half the least spacing. Where shapes touch, a small share of the median segment stands in, and
/// so it does for an infinite spacing, which means that there are not two shapes.
double smallest_harmful_radius(double spacing, std::optional<double> median_length, const Box& box);

/// From there to 32 times as much, three to each doubling, and to three digits.
std::vector<double> default_radii(double smallest);

}  // namespace orthosdg::detail
