// The bodies of enclosed_cells.h.
#pragma once

#include <orthosdg/enclosed_cells.h>
#include <orthosdg/planar/enclosure.h>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY std::vector<Enclosed_cell> enclosed_cells(const std::vector<Shape>& shapes,
                                                        const Multi_polygon& enclosure,
                                                        double tolerance,
                                                        std::optional<double> max_distance) {
  detail::Enclosure inside(enclosure);
  std::vector<Enclosed_cell> cells;
  std::vector<Shape> reaching;
  for (Index i = 0; i < shapes.size(); ++i) {
    if (!inside.is_reached_by(shapes[i])) continue;
    cells.push_back({i, {}});
    reaching.push_back(shapes[i]);
  }
  if (cells.empty()) return cells;
  Box box;
  for (const Polygon& polygon : enclosure)
    detail::visit_corners(polygon, [&](Point p) { box.include(p); });
  // The box has a margin, so that only the enclosure cuts the cells.
  std::vector<Multi_polygon> polygons =
      shape_cells(make_diagram(reaching, On_flaw::resolve), box.grown(box.width() / 16), tolerance,
                  {max_distance, enclosure});
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].polygons = std::move(polygons[i]);
  return cells;
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
