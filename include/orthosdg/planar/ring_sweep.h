#pragma once

#include <orthosdg/planar/polygon_edges.h>
#include <orthosdg/planar/winding_walk.h>

namespace orthosdg::detail {

/// A proof, several times as fast as a diagram, that the polygons are valid and do not overlap.
/// False if they are not, and also if their rings meet anywhere but at shared corners and edges.
inline bool are_plainly_valid(Range<Polygon> polygons) {
  Polygon_edges edges(polygons);
  const Arrangement arrangement(edges.segments());
  if (!arrangement.intersecting().empty()) return false;
  bool is_valid = true;
  Winding_walk(arrangement)
      .from_outside([&](Index edge, int gain) { edges.cross(edge, gain); },
                    [&](Index /*face*/) { is_valid &= !edges.cover().is_flawed_here(); });
  return is_valid;
}

}  // namespace orthosdg::detail
