// The exact area of any polygon, valid or not.
#pragma once

#include <orthosdg/impl/diagram/coverage.h>
#include <orthosdg/impl/diagram/origin_tracer.h>
#include <orthosdg/impl/mesh/mesh_builder.h>
#include <orthosdg/planar/ring_sweep.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// Twice the area that a polygon covers, also if it crosses itself.
inline Rational doubled_covered_area(const Polygon& polygon) {
  if (are_plainly_valid({&polygon, &polygon + 1})) return doubled_valid_area(polygon);
  const std::vector<Shape> shapes = {{{}, {}, {polygon}}};
  const Mesh mesh = mesh_of(shapes);
  const Lists<Origin> origins = Origin_tracer(mesh).trace(shapes);
  const Diagram_request request;
  Flaw_list flaws;
  return Coverage(mesh, origins, shapes, request, flaws).doubled_areas({0})[0];
}

/// A quick proof that a polygon has area: its outer ring passes its least point once and turns
/// there, and all holes stay to the right of that point. Rings need size() and operator[].
template <class Any_ring, class Holes>
bool has_exposed_corner(const Any_ring& outer, const Holes& holes) {
  const auto count = static_cast<Index>(outer.size());
  if (count < 3) return false;
  Index least = 0;
  Index visits = 0;
  for (Index i = 0; i < count; ++i) {
    if (outer[i] < outer[least]) std::tie(least, visits) = std::pair(i, 0U);
    visits += outer[i] == outer[least] && outer[i] != outer[i + 1 == count ? 0 : i + 1] ? 1U : 0U;
  }
  if (visits != 1) return false;
  const auto neighbour = [&](Index stride) {
    Index i = least;
    while (outer[i] == outer[least]) i = (i + stride) % count;
    return outer[i];
  };
  for (const auto& hole : holes) {
    for (Index i = 0; i < hole.size(); ++i) {
      if (!(outer[least] < hole[i])) return false;
    }
  }
  return turn(neighbour(count - 1), outer[least], neighbour(1)) != ZERO;
}

inline bool is_flat(const Ring& ring) {
  const auto second = std::find_if(ring.begin(), ring.end(), [&](Point p) { return p != ring[0]; });
  return std::all_of(second, ring.end(), [&](Point p) {
    return p == *second || p == ring[0] || turn(ring[0], *second, p) == ZERO;
  });
}

inline bool has_area(const Polygon& polygon) {
  return has_exposed_corner(polygon.outer, polygon.holes) ||
         (!is_flat(polygon.outer) && doubled_covered_area(polygon).sign() == POSITIVE);
}

}  // namespace orthosdg::detail
