#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// The shape whose cell holds a point that is well away from all borders. It tries every site.
inline Index shape_at(const Diagram& diagram, Point p) {
  const Diagram_notes& notes = notes_of(diagram);
  // Rounded crossings can leave a piece without length, so its ends do not give its direction.
  const auto along = [&](Index segment) { return table_of(diagram).direction_of(segment); };
  const auto is_beside = [&](Index i, Index end) {
    const Diagram::Site& segment = diagram.sites()[i];
    return end == segment.ends[0] ? dot(along(i), p - segment.source) >= 0
                                  : dot(along(i), p - segment.target) <= 0;
  };
  // A point site is nearest only to what lies beside none of its segments.
  std::vector<bool> is_shaded(diagram.sites().size());
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    const Diagram::Site& site = diagram.sites()[i];
    if (!site.is_segment()) continue;
    for (const Index end : site.ends) is_shaded[is_beside(i, end) ? end : i] = true;
  }
  Index nearest = 0;
  double least = HUGE_VAL;
  for (Index i = 0; i < diagram.sites().size(); ++i) {
    const double distance = is_shaded[i] ? HUGE_VAL : distance_in_cell(table_of(diagram), i, p);
    if (distance < least) std::tie(least, nearest) = std::pair(distance, i);
  }
  const Diagram::Site& site = diagram.sites()[nearest];
  for (const auto& [wall, shapes] : notes.shared_walls) {
    if (wall == nearest) return shapes[cross(along(wall), p - site.source) > 0 ? 0 : 1];
  }
  for (const Diagram_notes::Ray& ray : notes.wedge_rays) {
    if (ray.corner == nearest) return ray.shapes[cross(ray.direction, p - site.source) > 0 ? 0 : 1];
  }
  // Only a primary edge is sure to bound the part of a point's cell that has area.
  Index shape = diagram.origins(nearest)[0].shape;
  for (const Diagram::Edge& edge : diagram.edges()) {
    if (edge.sites[0] != nearest && edge.sites[1] != nearest) continue;
    if (edge.is_primary || site.is_segment()) shape = edge.shapes[edge.sites[0] == nearest ? 0 : 1];
  }
  return shape;
}

}  // namespace orthosdg::detail
