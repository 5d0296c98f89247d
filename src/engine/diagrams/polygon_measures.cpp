#include "engine/diagrams/polygon_measures.h"

#include <orthosdg/planar/covered_area.h>

namespace orthosdg::detail {

std::vector<Flaw> leave_out_empty_polygons(Shape_store& shapes) {
  std::vector<Index> found;
  std::vector<Flaw> flaws;
  for (Index i = 0; i < shapes.paths().size() && shapes.soundness() == Soundness::unknown; ++i) {
    if (shapes.paths()[i].kind() != Stored_path::Kind::outer_ring) continue;
    const Range<Stored_path> rings = shapes.rings_of(i);
    // The quick proof is tried on the stored rings, so that few polygons are copied.
    if (has_exposed_corner(rings[0], Range(rings.begin() + 1, rings.end())) ||
        has_area(shapes.polygon_at(i)))
      continue;
    found.push_back(i);
    if (rings[0].size() > 0)
      flaws.push_back({Flaw::Kind::no_area, rings[0].shape(), rings[0].shape(), rings[0][0]});
  }
  shapes = shapes.without_polygons(found);
  return flaws;
}

}  // namespace orthosdg::detail
