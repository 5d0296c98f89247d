// Closes the small gaps that rounding leaves between the lines of an outline.
#pragma once

#include "store/shape_store.h"

#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Lines that do not all close up, as CAD programs write them, made into outlines.
struct Mended_lines {
  struct End {
    Index shape;
    Point place;
  };

  /// The shapes keep their numbers.
  Shape_store shapes;
  /// Ends that were moved onto another.
  std::vector<End> moved;
  /// Ends that stayed open. The lines that lead to them are left out.
  std::vector<End> open;
  /// Where an odd number of lines still meet, so that nothing has an inside.
  std::optional<End> odd;
};

/// Joins the loose ends that are within `gap` of each other.
Mended_lines mended_lines(const Shape_store& shapes, double gap);

}  // namespace orthosdg::detail
