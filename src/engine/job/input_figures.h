// What a summary says about the input itself.
#pragma once

#include <orthosdg/engine/summary.h>

#include "engine/coordinates/statistics.h"

namespace orthosdg::detail {

/// They can be added up over the layers of a stack, or the blocks of a cluster.
struct Input_figures {
  /// The sum takes the other's units, which all parts of an input share.
  void add(const Input_figures& other);

  /// Adds how the coordinates are held and the number of shapes; for polygons, area and perimeter.
  void describe(engine::Summary& summary) const;

  io::Units units;
  double shapes = 0;
  bool has_polygons = false;
  /// In steps of the units.
  double area = 0;
  double perimeter = 0;
  /// As in Globe_extent, if the input goes around the globe.
  Index shape_with_long_edge = no_index;
};

/// For shapes in the plane, as their file has them.
Input_figures figures_of(const Shape_store& shapes, const io::Units& units);

/// For shapes in degrees, as their file has them. They are measured in metres.
Input_figures figures_on_globe(const Shape_store& shapes, const Statistics& input);

/// For a table, adds the columns that gave the geometry. That is the last field of a summary.
void describe_columns(const io::Layout& layout, engine::Summary& summary);

}  // namespace orthosdg::detail
