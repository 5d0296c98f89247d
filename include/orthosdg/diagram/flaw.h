/// \file
/// What can be wrong with the input of a Diagram, and what is done about it.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <cstdint>

namespace orthosdg {

/// What a diagram does about shapes that overlap, cross themselves or have no area.
enum class On_flaw : std::uint8_t {
  refuse,   ///< Functions that need a clear inside or a cell for each shape throw Shape_error.
  resolve,  ///< Overlapping area goes to the smallest polygon, and nothing throws Shape_error.
};

/// One thing that is wrong with a shape, or with a pair of shapes. See Diagram::flaws().
struct Flaw {
  /// The ways in which shapes can be flawed.
  enum class Kind : std::uint8_t {
    /// Two polygons share area, or a point or line lies inside a polygon.
    overlap,
    /// A ring crosses itself, a hole leaves its outer ring, or the shape's polygons overlap.
    self_overlap,
    /// A point or line of the first shape lies on the second, and gets no area there.
    hidden,
    /// A polygon has no area, and is left out.
    no_area
  };

  Kind kind;     ///< What is wrong.
  Index first;   ///< A shape at fault, by its place in the input.
  Index second;  ///< The other shape, or the same again if only one is at fault.
  Point place;   ///< A point of the input at the flaw.
};

}  // namespace orthosdg
