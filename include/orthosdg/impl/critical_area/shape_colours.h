// Colours the shapes so that neighbours differ. All shapes of one colour can then be taken away at
// once, since none of them is the second nearest in another's cell.
#pragma once

#include <orthosdg/impl/critical_area/sectors.h>

#include <vector>

namespace orthosdg::detail {

/// By shape, the least colour that no earlier shape in a sector with it has.
inline std::vector<Index> shape_colours(const std::vector<Sector>& sectors,
                                        std::size_t shape_count) {
  const Lists<Index> earlier_neighbours(shape_count, [&](const auto& add) {
    for (const Sector& sector : sectors) {
      ORTHOSDG_ASSERT(sector.nearest != sector.second);
      add(std::max(sector.nearest, sector.second), std::min(sector.nearest, sector.second));
    }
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
