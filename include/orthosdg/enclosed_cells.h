/// \file
/// Cells that stop at the street.
///
///     for (const auto& [house, plot] : orthosdg::enclosed_cells(houses, block, 0.01))
///       draw(house, plot);
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram.h>

#include <optional>
#include <vector>

namespace orthosdg {

/// One shape's part of an enclosure.
struct Enclosed_cell {
  Index shape;             ///< Its place in the input.
  Multi_polygon polygons;  ///< Empty if others leave it no area.
};

ORTHOSDG_BEGIN_LINKED

/// Shares an enclosure among only the shapes that reach into it, in their order. The cells are
/// valid and tile it, as far as `max_distance` allows. Flawed shapes are resolved.
std::vector<Enclosed_cell> enclosed_cells(const std::vector<Shape>& shapes,
                                          const Multi_polygon& enclosure, double tolerance,
                                          std::optional<double> max_distance = {});

/// The same for each of several enclosures. If those are a valid coverage, so are all the cells:
/// neighbours across a street share its points. An enclosure that no shape reaches into comes back
/// whole, with the shape no_index.
std::vector<std::vector<Enclosed_cell>> cells_by_enclosure(
    const std::vector<Shape>& shapes, const std::vector<Multi_polygon>& enclosures,
    double tolerance, std::optional<double> max_distance = {});

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/cells/enclosed_bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
