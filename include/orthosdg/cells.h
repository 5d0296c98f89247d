/// \file
/// One cell for each shape, and the borders between them.
///
///     const auto diagram = orthosdg::make_diagram(houses, orthosdg::On_flaw::resolve);
///     orthosdg::Cell_limits limits;
///     limits.max_distance = 100;
///     const auto plots = orthosdg::shape_cells(diagram, box, 0.01, limits);
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram.h>
#include <orthosdg/geometry/shape_border.h>

#include <optional>
#include <utility>
#include <vector>

namespace orthosdg {

/// The area that cells may keep, within their box.
struct Cell_limits {
  /// Only what is this near to its shape.
  std::optional<double> max_distance;
  /// Only what one of these covers. They may be flawed, as the input may.
  std::optional<std::vector<Polygon>> within;
};

ORTHOSDG_BEGIN_LINKED

/// Each shape's cell: the area that is nearer to it than to any other shape.
///
/// The cells are valid polygons that tile the box as far as the limits allow, and neighbours share
/// their border point for point. One that misses the box is empty. Arcs become chords within the
/// tolerance. Beyond that and 2⁻³⁸ of the coordinates, the owner of each place is exact.
///
/// Throws Shape_error as Diagram::require_cells() does, unless the diagram resolves flaws. Throws
/// std::invalid_argument unless the box has sides over 1e-140 and coordinates under 1e140.
std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box, double tolerance,
                                       const Cell_limits& limits);

/// The same without limits.
std::vector<Multi_polygon> shape_cells(const Diagram& diagram, const Box& box, double tolerance);

/// Each border between two different shapes inside the box, once, ordered by the shapes. Given
/// `below`, only the parts whose clearance is less than half of it.
///
/// Throws Shape_error as shape_cells() does.
std::vector<Shape_border> shape_borders(const Diagram& diagram, const Box& box, double tolerance,
                                        std::optional<double> below = {});

/// The least distance between two shapes, which is 0 if one overlaps or hides another. Nothing if
/// there are not two.
std::optional<double> least_spacing(const Diagram& diagram);

ORTHOSDG_END_LINKED

/// Calls visit(shape, cell) for each of shape_cells(), in order.
template <class Visitor>
void visit_shape_cells(const Diagram& diagram, const Box& box, double tolerance,
                       const Visitor& visit) {
  Index shape = 0;
  for (Multi_polygon& cell : shape_cells(diagram, box, tolerance)) visit(shape++, std::move(cell));
}

}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/cells/bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
