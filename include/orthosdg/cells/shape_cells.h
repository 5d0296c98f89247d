#pragma once

#include <orthosdg/cells/border_arcs.h>
#include <orthosdg/cells/offset_outline.h>
#include <orthosdg/cells/tiling.h>
#include <orthosdg/diagram/nearest_site.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg {

/// The ground that cells may keep, within their box.
struct Cell_limits {
  /// Only what is this near to its shape.
  std::optional<double> max_distance;
  /// Only what one of these covers. They may be flawed, as the input may.
  std::optional<std::vector<Polygon>> within;
};

namespace detail {

inline void check_cell_box(const Box& box) {
  if (std::min(box.width(), box.height()) > 1e-140 && magnitude(box) < 1e140) return;
  throw std::invalid_argument(
      "orthosdg: cells need a box with sides over 1e-140 and coordinates under 1e140");
}

/// Where cells are wanted. They are made valid in the coordinates of a drawing.
struct Cell_view {
  /// In the drawing.
  Pane pane;
  /// In the diagram, they hold the pane's window, and the pane.
  Box window_bounds;
  Box pane_bounds;
  Drawing_frame frame = {};
};

/// Adds the cells' parts in one pane, and returns its mendable_cuts(). draw(from, to, add) calls
/// add(from, to) for the pieces that a chord of the diagram has in the drawing. The polygons of
/// `limits` are in the drawing already.
template <class Draw>
std::vector<Point> add_cells(const Diagram& diagram, const Cell_view& view, double tolerance,
                             const Cell_limits& limits, const Draw& draw,
                             std::vector<Multi_polygon>& cells) {
  const Box& box = view.window_bounds;
  check_cell_box(view.pane.window);
  if (!notes_of(diagram).resolves_flaws) diagram.require_cells();
  if (diagram.sites().empty() || diagram.number_of_shapes() == 0) return {};
  Tiling tiling(view.pane);
  tiling.reserve(2 * diagram.sites().size());
  Probe_finder finder(view.pane.box, view.frame,
                      std::max(magnitude(box), magnitude(table_of(diagram))), tolerance);
  const auto around = [&](const Box& own) {
    return own.grown(std::max(own.width(), own.height()) / 16 + view.frame.straying(HUGE_VAL));
  };
  const Box surroundings = around(box);
  const Box near = around(view.pane_bounds);
  Border_arcs(diagram, Tiling::resolution_in(box)).visit_all([&](const Border_arc& arc) {
    Curve_access::visit_parts(arc.curve, surroundings, [&](const Curve& part) {
      if (!meet(Curve_access::bounds(part), near)) return;
      finder.add(part, arc.shapes);
      Curve_access::visit_chords(part, tolerance, [&](Point from, Point to) {
        draw(from, to, [&](Point a, Point b) { tiling.add_border(a, b, arc.shapes); });
      });
    });
  });
  if (limits.max_distance) {
    tiling.keep_within_outline([&](const auto& add) {
      Offset_outline(diagram, *limits.max_distance, tolerance)
          .visit_pieces([&](Point from, Point to) { draw(from, to, add); });
    });
  }
  if (limits.within) tiling.keep_within(*limits.within);
  return std::move(tiling).add_to(cells,
                                  finder.probe([&](Point p) { return shape_at(diagram, p); }));
}

}  // namespace detail

/// Each shape's cell. The cells are valid and tile the box, as far as the limits allow; one that
/// misses it is empty. Arcs become chords within the tolerance.
///
/// Throws Shape_error as Diagram::require_cells() does, unless the diagram resolves flaws.
inline std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box,
                                              double tolerance, const Cell_limits& limits) {
  std::vector<Multi_polygon> cells(diagram.number_of_shapes());
  const auto as_it_is = [](Point from, Point to, const auto& add) { add(from, to); };
  detail::add_cells(diagram, {{box, box}, box, box}, tolerance, limits, as_it_is, cells);
  return cells;
}

inline std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box,
                                              double tolerance) {
  return shape_cells(diagram, box, tolerance, {});
}

/// Calls visit(shape, cell) for each of those cells in order.
template <class Visitor>
void visit_shape_cells(const Diagram& diagram, const Box& box, double tolerance,
                       const Visitor& visit) {
  Index shape = 0;
  for (Multi_polygon& cell : shape_cells(diagram, box, tolerance)) visit(shape++, std::move(cell));
}

}  // namespace orthosdg
