// The bodies of cells.h.
#pragma once

#include <orthosdg/cells.h>
#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/cells/cell_drawing.h>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box,
                                                     double tolerance, const Cell_limits& limits) {
  std::vector<Multi_polygon> cells(diagram.number_of_shapes());
  const auto as_it_is = [](Point p) { return p; };
  detail::add_cells(diagram, {{box, box}, box, box}, tolerance, limits, as_it_is, cells);
  return cells;
}

ORTHOSDG_BODY std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box,
                                                     double tolerance) {
  return shape_cells(diagram, box, tolerance, {});
}

ORTHOSDG_BODY std::vector<Shape_border> shape_borders(const Diagram& diagram, const Box& box,
                                                      double tolerance,
                                                      std::optional<double> below) {
  if (!detail::notes_of(diagram).resolves_flaws) diagram.require_cells();
  std::vector<Shape_border> pieces;
  detail::Border_arcs(diagram, detail::resolution_in(box))
      .visit_all([&](const detail::Border_arc& arc) {
        detail::visit_border_parts(arc, box, below, [&](const Curve& part) {
          pieces.push_back(detail::border_piece(diagram, arc, part, tolerance));
        });
      });
  return detail::joined_borders(std::move(pieces));
}

ORTHOSDG_BODY std::optional<double> least_spacing(const Diagram& diagram) {
  if (!detail::notes_of(diagram).resolves_flaws) diagram.require_cells();
  const double least = detail::least_spacing_in(diagram, detail::whole_plane);
  return least == HUGE_VAL ? std::nullopt : std::optional(least);
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
