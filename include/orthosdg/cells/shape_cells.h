#pragma once

#include <orthosdg/cells/border_arcs.h>
#include <orthosdg/cells/nearest_shape.h>
#include <orthosdg/cells/offset_outline.h>
#include <orthosdg/cells/tiling.h>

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
  /// Only what is inside one of these.
  std::optional<std::vector<Polygon>> within;
};

namespace detail {

inline void check_cell_box(const Box& box) {
  if (std::min(box.width(), box.height()) > 1e-140 && magnitude(box) < 1e140) return;
  throw std::invalid_argument(
      "orthosdg: cells need a box with sides over 1e-140 and coordinates under 1e140");
}

/// Adds the cells' parts in one window. The cells are made valid in the window's coordinates, and
/// draw(from, to, add) calls add(from, to) for the pieces that a chord of the diagram has there.
/// `box` holds the window and `probe` lies well inside it; both are in the diagram's coordinates.
template <class Draw>
void add_cells(const Diagram& diagram, const Box& box, Point probe, double tolerance,
               const Cell_limits& limits, const Box& window, const Draw& draw,
               std::vector<Multi_polygon>& cells) {
  check_cell_box(window);
  if (!notes_of(diagram).resolves_flaws) diagram.require_cells();
  if (diagram.sites().empty() || diagram.number_of_shapes() == 0) return;
  Tiling tiling(window);
  const Box surroundings = box.grown(std::max(box.width(), box.height()) / 16);
  Border_arcs(diagram, Tiling::resolution_in(box)).visit_all([&](const Border_arc& arc) {
    for (const Curve& part : arc.curve.clipped(surroundings)) {
      const Polyline points = part.polyline(tolerance);
      for (std::size_t i = 1; i < points.size(); ++i)
        draw(points[i - 1], points[i],
             [&](Point a, Point b) { tiling.add_border(a, b, arc.shapes); });
    }
  });
  const auto mask = [&](Tiling::Mask which) {
    tiling.use_mask(which);
    return [&tiling, &draw, which](Point from, Point to) {
      draw(from, to, [&](Point a, Point b) { tiling.add_mask_edge(which, a, b); });
    };
  };
  if (limits.max_distance)
    Offset_outline(diagram, *limits.max_distance, tolerance)
        .visit_pieces(mask(Tiling::Mask::distance));
  if (limits.within) {
    const auto add = mask(Tiling::Mask::boundary);
    for (const Polygon& polygon : *limits.within) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        const bool is_reversed = is_counter_clockwise(ring) == (role == Path_role::hole);
        visit_steps(ring, role, [&](Point a, Point b) { is_reversed ? add(b, a) : add(a, b); });
      });
    }
  }
  std::move(tiling).add_to(cells, [&] { return shape_at(diagram, probe); });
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
  detail::add_cells(diagram, box, box.low * 0.5 + box.high * 0.5, tolerance, limits, box, as_it_is,
                    cells);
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
