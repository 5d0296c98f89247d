#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/library.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace orthosdg::detail::io {

/// The union of rings with 32-bit coordinates: what they wind around counter-clockwise. Crossings
/// off the grid are rounded onto it.
class Ring_merger {
 public:
  /// Rings that are known to be axis-aligned merge much faster.
  Ring_merger(bool is_manhattan, double edge_count, std::uint64_t max_crossings);
  ~Ring_merger();

  void add(const Grid_ring& ring);

  /// Outer rings run counter-clockwise and holes clockwise. Where rings touch, each has a point.
  /// Throws Content_error, before merging, if the edges cross too often.
  std::vector<Polygon> polygons() &&;

 private:
  struct Sets;
  std::unique_ptr<Sets> sets_;
  bool is_manhattan_;
  std::uint64_t max_crossings_;
};

bool is_manhattan(const Grid_ring& ring);

/// One shape for each group of polygons that touch at points, as KLayout counts them, with no
/// point left inside a straight edge.
std::vector<Shape> connected_shapes(std::vector<Polygon> polygons);

}  // namespace orthosdg::detail::io
