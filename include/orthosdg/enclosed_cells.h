// Cells that stop at the street (docs/api.md).
#pragma once

#include <orthosdg/diagram.h>
#include <orthosdg/planar/enclosure.h>

#include <optional>
#include <utility>
#include <vector>

namespace orthosdg {

struct Enclosed_cell {
  Index shape;
  Multi_polygon polygons;
};

/// Shares an enclosure among only the shapes that reach into it, in their order. The cells are
/// valid and tile it, as far as `max_distance` allows. Flawed shapes are resolved.
inline std::vector<Enclosed_cell> enclosed_cells(const std::vector<Shape>& shapes,
                                                 const Multi_polygon& enclosure, double tolerance,
                                                 std::optional<double> max_distance = {}) {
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
  std::vector<Multi_polygon> polygons =
      shape_cells(make_diagram(reaching, On_flaw::resolve), box.grown(box.width() / 16), tolerance,
                  {max_distance, enclosure});
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].polygons = std::move(polygons[i]);
  return cells;
}

}  // namespace orthosdg
