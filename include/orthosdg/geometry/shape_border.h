/// \file
/// The border between two cells.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/polygon.h>

#include <array>

namespace orthosdg {

/// A line between the cells of two shapes. A closed one repeats its first point.
struct Shape_border {
  /// The lower number first; that shape is on the left.
  std::array<Index, 2> shapes;
  /// The line itself, with its curves flattened.
  Polyline points;
  /// The least distance from the line to the shapes.
  double clearance;
  /// The point of each shape that is nearest to the line where its clearance is least.
  std::array<Point, 2> nearest;
};

}  // namespace orthosdg
