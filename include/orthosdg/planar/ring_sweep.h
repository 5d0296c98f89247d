#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/arrangement.h>
#include <orthosdg/planar/polygon_cover.h>

#include <vector>

namespace orthosdg::detail {

/// Calls visit(from, to) for the segments of a ring, directed as Polygon_cover takes them.
template <class Visitor>
void visit_directed_edges(const Ring& ring, bool is_reversed, const Visitor& visit) {
  visit_segments(ring, Path_role::outer_ring, [&](Point from, Point to) {
    if (from != to) is_reversed ? visit(to, from) : visit(from, to);
  });
}

inline bool has_inside_right(const Ring& ring, Path_role role) {
  return is_counter_clockwise(ring) == (role == Path_role::hole);
}

/// A proof, several times as fast as a diagram, that the polygons are valid and do not overlap.
/// False if they are not, and also if their rings meet anywhere but at shared corners and edges.
inline bool are_plainly_valid(Range<Polygon> polygons) {
  Polygon_cover cover;
  std::vector<Segment> edges;
  std::vector<Index> ring_of;
  Index rings = 0;
  for (const Polygon& polygon : polygons) {
    visit_rings(polygon, [&](const Ring& ring, Path_role role) {
      cover.add_ring(role == Path_role::hole);
      visit_directed_edges(ring, has_inside_right(ring, role), [&](Point from, Point to) {
        edges.push_back({from, to});
      });
      ring_of.resize(edges.size(), rings++);
    });
  }
  const Arrangement arrangement(edges);
  if (!arrangement.intersecting().empty()) return false;
  bool is_valid = true;
  const auto cross = [&](Index leaving) {
    arrangement.visit_equal(leaving, [&](Index half_edge) {
      cover.cross(ring_of[half_edge / 2], half_edge % 2 == 0 ? -1 : 1);
    });
  };
  arrangement.faces().walk(Arrangement::outer_face, cross, [&](Index /*face*/) {
    is_valid &= cover.depth() < 2 && cover.are_all_valid_here();
  });
  return is_valid;
}

}  // namespace orthosdg::detail
