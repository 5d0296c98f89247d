/// \file
/// From the sites of a Diagram back to the input.
#pragma once

#include <orthosdg/diagram/shape_error.h>

#include <cstdint>

namespace orthosdg {

/// A part of the input that a site lies on. See Diagram::origins().
struct Origin {
  /// What the site is of that part.
  enum class Kind : std::uint8_t {
    /// The site is one of the shape's points.
    point,
    /// The site is a segment's end, or lies inside it.
    point_of_segment,
    /// The site is a segment of a line, or a piece of one.
    line,
    /// The site is a polygon's edge, or a piece of one, with the polygon to its left.
    wall_with_inside_left,
    /// The same with the polygon to its right.
    wall_with_inside_right
  };

  /// The shape's place in the input.
  Index shape;
  /// The part's place among the shape's points and non-empty segments: first the points, then the
  /// segments of its lines, then those of its rings.
  Index part;
  /// What the site is of that part.
  Kind kind;
};

}  // namespace orthosdg
