#pragma once

#include <orthosdg/impl/critical_area/sectors.h>

#include <vector>

namespace orthosdg::detail {

/// By shape, the least colours that tell the two shapes of each sector apart, taken greedily.
inline std::vector<Index> shape_colours(const std::vector<Sector>& sectors,
                                        std::size_t shape_count) {
  const Lists<Index> earlier_neighbours(shape_count, [&](const auto& add) {
    for (const Sector& sector : sectors)
      add(std::max(sector.nearest, sector.second), std::min(sector.nearest, sector.second));
  });
  std::vector<Index> colours(shape_count);
  // By colour, the latest shape that cannot have it.
  std::vector<Index> barred(shape_count, no_index);
  for (Index shape = 0; shape < shape_count; ++shape) {
    for (const Index other : earlier_neighbours[shape]) barred[colours[other]] = shape;
    while (barred[colours[shape]] == shape) ++colours[shape];
  }
  return colours;
}

}  // namespace orthosdg::detail
