#pragma once

#include <orthosdg/predicate/edge_functors.h>
#include <orthosdg/predicate/site_functors.h>

#include <array>

namespace orthosdg::detail {

/// Is the Voronoi edge from the circle (p, q, r) to the circle (q, p, s) a single point? r and s
/// must be different sites.
///
/// Is_degenerate_edge_2 asks whether both circles touch all four sites. Two different circles do so
/// too, as with two points between two wires. Then a point's normal to a segment parts the centres.
template <class K, class Intersections, class Site_2>
bool has_zero_length(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& s) {
  if (!Is_degenerate_edge_2<K, Intersections>()(p, q, r, s)) return false;
  const Oriented_side_2<K, Intersections> side;
  const std::array<const Site_2*, 4> sites = {&p, &q, &r, &s};
  for (const Site_2* point : sites) {
    for (const Site_2* segment : sites) {
      if (point->is_point() && segment->is_segment() &&
          side(p, q, r, *segment, *point) != side(q, p, s, *segment, *point)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace orthosdg::detail
