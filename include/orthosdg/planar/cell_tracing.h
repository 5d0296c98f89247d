#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/arrangement.h>
#include <orthosdg/planar/ring_loops.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// Adds each face to the cell of its owner, or to none for no_index. Neighbouring faces with one
/// owner make one polygon. Its rings start at their least points.
inline void trace_cells(const Arrangement& arrangement, const Face_walk& faces,
                        const std::vector<Index>& owners, std::vector<Multi_polygon>& cells) {
  const auto owner_of = [&](Index half_edge) { return owners[faces.face_of(half_edge)]; };
  const auto is_inner = [&](Index half_edge) {
    return owner_of(half_edge) == owner_of(Arrangement::twin(half_edge));
  };
  Disjoint_sets polygons(faces.face_count());
  arrangement.visit_half_edges([&](Index half_edge) {
    if (is_inner(half_edge))
      polygons.join(faces.face_of(half_edge), faces.face_of(Arrangement::twin(half_edge)));
  });
  std::vector<Index> place_in_cell(owners.size(), no_index);
  std::vector<bool> is_traced(arrangement.half_edge_count());
  Ring walk;
  std::vector<Point> junctions;
  for (const Index first : arrangement.half_edges()) {
    if (is_traced[first] || owner_of(first) == no_index || is_inner(first)) continue;
    walk.clear();
    junctions.clear();
    for (Index half_edge = first; !is_traced[half_edge];) {
      is_traced[half_edge] = true;
      walk.push_back(arrangement.start_of(half_edge));
      if (arrangement.has_four_at_start(half_edge)) junctions.push_back(walk.back());
      half_edge = arrangement.clockwise_from(Arrangement::twin(half_edge));
      while (is_inner(half_edge)) half_edge = arrangement.clockwise_from(half_edge);
    }
    Multi_polygon& cell = cells[owner_of(first)];
    Index& place = place_in_cell[polygons.find(faces.face_of(first))];
    if (place == no_index) {
      place = static_cast<Index>(cell.size());
      cell.emplace_back();
    }
    visit_loops(walk, junctions, [&](Ring ring) { add_simple_ring(std::move(ring), cell[place]); });
  }
}

/// Into an order that no choice of tiles changes.
inline void sort_polygons(Multi_polygon& polygons) {
  std::sort(polygons.begin(), polygons.end(),
            [](const Polygon& a, const Polygon& b) { return a.outer < b.outer; });
  for (Polygon& polygon : polygons) std::sort(polygon.holes.begin(), polygon.holes.end());
}

}  // namespace orthosdg::detail
