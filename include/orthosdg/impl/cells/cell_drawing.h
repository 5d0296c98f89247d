// From the borders and limits of a diagram to its cells, as polygons.
//
// The borders become chords in a drawing, which has the coordinates that will be written. The
// polygonizer makes faces of those, and one exact probe tells it whose they are
// (docs/ownership.md).
#pragma once

#include <orthosdg/cells.h>
#include <orthosdg/impl/cells/border_arcs.h>
#include <orthosdg/impl/cells/probe.h>
#include <orthosdg/impl/diagram/nearest_site.h>
#include <orthosdg/impl/offset/flattening.h>
#include <orthosdg/planar/polygonizer.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Within these limits, products of two lengths neither overflow nor underflow.
inline void check_cell_box(const Box& box) {
  if (std::min(box.width(), box.height()) > 1e-140 && magnitude(box) < 1e140) return;
  throw std::invalid_argument(
      "orthosdg: cells need a box with sides over 1e-140 and coordinates under 1e140");
}

/// Calls visit(part, tolerance) for the parts of a border among cells that end at a distance.
///
/// It is cut where the offset meets it, so that the two share a point and need no rounding
/// together. Far beyond that it bounds no kept area, and a few chords will do.
template <class Visitor>
void visit_limited_parts(const Curve& curve, double distance, double tolerance,
                         const Visitor& visit) {
  // An arc is cut again at twice the distance. The test for the far piece lies between the two
  // cuts, where no rounding can sway it. Its chords stray too little to come back to the limit.
  constexpr double second_cut = 2;
  constexpr double between_cuts = 1.5;
  constexpr double coarse_share = 0.25;
  visit_split_at(curve, distance, [&](const Curve& part) {
    if (part.kind() != Curve_kind::parabola) return visit(part, tolerance);
    visit_split_at(part, second_cut * distance, [&](const Curve& piece) {
      const bool is_far = piece.clearance() > between_cuts * distance;
      visit(piece, is_far ? std::max(tolerance, coarse_share * piece.clearance()) : tolerance);
    });
  });
}

/// Calls visit(part) for a curve's parts in the surroundings of a box, which join its ends in the
/// box to each other or to the outside.
///
/// If the box is smaller than the rounding of a vertex, the vertex can lie in it while its edge
/// passes by. A straight way out then stands for the edge.
template <class Visitor>
void visit_joined_parts(const Curve& curve, const Box& box, const Box& surroundings,
                        const Visitor& visit) {
  if (is_plainly_inside(curve, surroundings)) return visit(curve);
  const std::vector<Curve> parts = curve.clipped(surroundings);
  for (const Curve& part : parts) visit(part);
  for (const std::size_t end : {0U, 1U}) {
    const auto [parameter, point] = curve.ends()[end];
    if (!std::isfinite(parameter) || !box.contains(point) ||
        (!parts.empty() && (end == 0 ? parts.front() : parts.back()).ends()[end].point == point))
      continue;
    const Diagram_vertex inner = {point, 0};
    const Diagram_vertex outer = {{surroundings.high.x, point.y}, 0};
    visit(end == 0 ? straight_curve(inner, outer) : straight_curve(outer, inner));
  }
}

/// Where cells are wanted. They are made valid in the coordinates of a drawing.
struct Cell_view {
  /// In the drawing.
  Clip_window window;
  /// Boxes of the diagram that hold the clip box and the window's part of that.
  Box clip_bounds;
  Box part_bounds;
  To_diagram to_diagram = [](Point p) { return p; };

  /// Lines are cut off well outside a box of the diagram, so that no rounding brings a loose end
  /// into it.
  static Box around(const Box& own) {
    constexpr double margin_share = 1.0 / 16;
    return own.grown(std::max(own.width(), own.height()) * margin_share);
  }
};

/// How the offset is made that Cell_limits::max_distance ends the cells at.
struct Limit_style {
  Offset_origin origin = Offset_origin::polygons;
  Chords chords = Chords::inscribed;
};

/// Calls add(from, to) for the edges that a ring of an offset has in a drawing.
template <class Draw, class Add>
void draw_limit(Ring ring, const Cell_view& view, const Draw& draw, const Add& add) {
  visit_ring_edges(clipped_ring(std::move(ring), Cell_view::around(view.clip_bounds)),
                   [&](Point from, Point to) { add(draw(from), draw(to)); });
}

/// Adds the cells' polygons in the view's part. draw(point) takes a point of the diagram to the
/// drawing. The polygons of `limits` are in the drawing already.
template <class Draw>
Polygonizer::Outline add_cells(const Diagram& diagram, const Cell_view& view, double tolerance,
                               const Cell_limits& limits, const Draw& draw,
                               std::vector<Multi_polygon>& cells, Limit_style style = {}) {
  const Box& box = view.clip_bounds;
  check_cell_box(view.window.clip);
  if (limits.max_distance) check_flattening(*limits.max_distance, tolerance);
  if (!notes_of(diagram).resolves_flaws) diagram.require_cells();
  if (diagram.sites().empty() || diagram.number_of_shapes() == 0) return {};
  Polygonizer polygonizer(view.window);
  polygonizer.reserve(diagram.sites().size());
  Probe_finder finder(view.window.box, view.to_diagram,
                      std::max(magnitude(box), magnitude(table_of(diagram))));
  const Box surroundings = Cell_view::around(box);
  const Box nearby = Cell_view::around(view.part_bounds);
  const auto add_border = [&](const Curve& curve, const std::array<Index, 2>& shapes,
                              double own_tolerance) {
    visit_joined_parts(curve, box, surroundings, [&](const Curve& part) {
      if (!meet(bounds_of(part), nearby)) return;
      finder.add(part, shapes, own_tolerance);
      Point last = draw(part.source());
      visit_chords(part, own_tolerance, [&](Point /*from*/, Point to) ORTHOSDG_INLINED_LAMBDA {
        const Point next = draw(to);
        polygonizer.add_border(std::exchange(last, next), next, shapes);
      });
    });
  };
  const auto takes_as_chord = [&](const Segment& border, const std::array<Index, 2>& shapes) {
    const Box bounds = border.box();
    if (limits.max_distance || !encloses(surroundings, bounds) || finder.needs(bounds))
      return false;
    if (border.from != border.to && meet(bounds, nearby))
      polygonizer.add_border(draw(border.from), draw(border.to), shapes);
    return true;
  };
  const auto add_arc = [&](const Border_arc& arc) {
    // What closed lines enclose is kept however far it is from them.
    if (!limits.max_distance || (arc.is_interior && style.origin == Offset_origin::interior))
      return add_border(arc.curve, arc.shapes, tolerance);
    visit_limited_parts(arc.curve, *limits.max_distance, tolerance,
                        [&](const Curve& part, double own_tolerance) {
                          add_border(part, arc.shapes, own_tolerance);
                        });
  };
  Border_arcs(diagram, resolution_in(box)).visit_all(add_arc, takes_as_chord);
  if (limits.max_distance) {
    polygonizer.keep_within_outline([&](const auto& add) {
      const Offset_tracer tracer(diagram, style.origin);
      Flattener flattener(*limits.max_distance, tolerance, style.chords);
      tracer.visit_loops(*limits.max_distance, [&](const Offset_loop& loop, Index /*witness*/) {
        draw_limit(flattener.ring_of(loop), view, draw, add);
      });
    });
  }
  if (limits.within) polygonizer.keep_within(*limits.within);
  return std::move(polygonizer).add_to(cells, finder.probe([&](Point p) {
    return shape_at(diagram, p);
  }));
}

}  // namespace orthosdg::detail
