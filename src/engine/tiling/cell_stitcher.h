#pragma once

#include <orthosdg/cells/seam_finder.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>

#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// A polygon of a cell that has an edge along a seam of its pane.
struct Cell_fragment {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.polygon, self.pane, self.cuts);
  }

  Index shape;
  Polygon polygon;
  Clip_window pane;
  /// Its mendable_cuts(), in order.
  std::vector<Point> cuts;
};

/// The union of one cell's fragments. It is exact, so it is valid if they are. A border loses the
/// point where a seam cut it if the panes on both sides call that cut mendable.
Multi_polygon stitched(Range<Cell_fragment> fragments);

}  // namespace orthosdg::detail
