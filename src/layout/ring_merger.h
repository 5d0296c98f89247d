#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/library.h"

#include <memory>
#include <vector>

namespace orthosdg::detail::io {

/// The union of rings with 32-bit coordinates: what they wind around counter-clockwise. Crossings
/// off the grid are rounded onto it.
class Ring_merger {
 public:
  /// Rings that are known to be axis-aligned merge much faster.
  explicit Ring_merger(bool is_manhattan);
  ~Ring_merger();

  void add(const Grid_ring& ring);

  /// Outer rings run counter-clockwise and holes clockwise, with no point inside a straight edge.
  std::vector<Polygon> polygons() &&;

 private:
  struct Sets;
  std::unique_ptr<Sets> sets_;
  bool is_manhattan_;
};

bool is_manhattan(const Grid_ring& ring);

/// One shape for each group of polygons that touch at points, as KLayout counts them.
std::vector<Shape> connected_shapes(std::vector<Polygon> polygons);

}  // namespace orthosdg::detail::io
