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

/// Leaves out points far from the box, without changing how the ring winds around it.
inline Ring shortened_outside(const Ring& ring, const Box& box) {
  const auto sides_passed = [&](Point p) {
    return int{p.x < box.low.x} | int{p.x > box.high.x} << 1 | int{p.y < box.low.y} << 2 |
           int{p.y > box.high.y} << 3;
  };
  Ring kept;
  for (const Point p : ring) {
    while (kept.size() >= 2 &&
           (sides_passed(p) & sides_passed(kept.back()) & sides_passed(kept[kept.size() - 2])) != 0)
      kept.pop_back();
    kept.push_back(p);
  }
  return kept;
}

/// Where cells are wanted. They are made valid in the pane's coordinates; the rest is in the
/// diagram's.
struct Cell_view {
  Pane pane;
  /// They hold the pane's window, and the pane.
  Box window_bounds;
  Box pane_bounds;
  /// Well inside the pane.
  Point probe;
};

/// Adds the cells' parts in one pane, and returns its mendable_cuts(). draw(from, to, add) calls
/// add(from, to) for the pieces that a chord of the diagram has in the pane's coordinates.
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
  const Box surroundings = box.grown(std::max(box.width(), box.height()) / 16);
  const Box near =
      view.pane_bounds.grown(std::max(view.pane_bounds.width(), view.pane_bounds.height()) / 16);
  Border_arcs(diagram, Tiling::resolution_in(box)).visit_all([&](const Border_arc& arc) {
    Curve_access::visit_parts(arc.curve, surroundings, [&](const Curve& part) {
      if (!meet(Curve_access::bounds(part), near)) return;
      Curve_access::visit_chords(part, tolerance, [&](Point from, Point to) {
        draw(from, to, [&](Point a, Point b) { tiling.add_border(a, b, arc.shapes); });
      });
    });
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
        visit_steps(shortened_outside(ring, near), role,
                    [&](Point a, Point b) { is_reversed ? add(b, a) : add(a, b); });
      });
    }
  }
  return std::move(tiling).add_to(cells, [&] { return shape_at(diagram, view.probe); });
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
  detail::add_cells(diagram, {{box, box}, box, box, detail::centre_of(box)}, tolerance, limits,
                    as_it_is, cells);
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
