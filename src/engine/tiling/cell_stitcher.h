// Tiles cut a cell into fragments. Where two lie against each other along a seam, those edges
// cancel, and what is left of their outlines joins up into the rings of the whole cell.
#pragma once

#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>
#include "engine/tiling/seams.h"

#include <array>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// A polygon of a cell that has an edge along a seam of its window.
struct Cell_fragment {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.polygon, self.window, self.cuts, self.corners);
  }

  Index shape;
  Polygon polygon;
  Clip_window window;
  /// Its mendable_cuts(), in order.
  std::vector<Point> cuts;
  /// Its Seam_points::corners.
  std::array<std::vector<Point>, 2> corners = {};
};

/// The union of one cell's fragments. It is exact, so it is valid if they are. A border loses the
/// point where a seam cut it if the windows on both sides call that cut mendable.
Multi_polygon stitched(Range<Cell_fragment> fragments);

}  // namespace orthosdg::detail
