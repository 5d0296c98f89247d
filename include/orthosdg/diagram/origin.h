#pragma once

#include <orthosdg/diagram/geometry.h>

#include <cstdint>
#include <stdexcept>
#include <string>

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

/// Shapes that have no clear inside, or that hide each other.
class Shape_error : public std::runtime_error {
 public:
  /// Equal shapes mean that one shape is at fault.
  Shape_error(Index first, Index second, Point place)
      : std::runtime_error(describe(first, second)),
        first_(first),
        second_(second),
        place_(place) {}

  Index first() const { return first_; }
  Index second() const { return second_; }
  /// A point of the input at the fault.
  Point place() const { return place_; }

 private:
  static std::string describe(Index first, Index second) {
    if (first == second) {
      return "shape " + std::to_string(first) +
             " crosses or overlaps itself, or has a hole outside its outer ring";
    }
    return "shapes " + std::to_string(std::min(first, second)) + " and " +
           std::to_string(std::max(first, second)) + " overlap";
  }

  Index first_;
  Index second_;
  Point place_;
};

}  // namespace orthosdg
