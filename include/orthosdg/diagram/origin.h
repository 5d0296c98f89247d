#pragma once

#include <orthosdg/diagram/shape_error.h>

#include <cstdint>

namespace orthosdg {

/// A part of the input that a site lies on.
struct Origin {
  enum class Kind : std::uint8_t {
    point,
    /// The site is a segment's end, or lies inside it.
    point_of_segment,
    line,
    /// A polygon's edge, with the polygon to the left or right of the site.
    wall_with_inside_left,
    wall_with_inside_right
  };

  Index shape;
  /// Counts the shape's points and non-empty segments: points, then lines, then rings.
  Index part;
  Kind kind;
};

}  // namespace orthosdg
