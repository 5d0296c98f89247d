/// \file
/// The exception for flawed shapes.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <algorithm>
#include <stdexcept>
#include <string>

namespace orthosdg {

/// Thrown for shapes that have no clear inside, or that hide each other. On_flaw::resolve avoids
/// it.
class Shape_error : public std::runtime_error {
 public:
  /// Equal shapes mean that one shape is at fault.
  Shape_error(Index first, Index second, Point place)
      : std::runtime_error(describe(first, second)),
        first_(first),
        second_(second),
        place_(place) {}

  /// A shape at fault, by its place in the input.
  Index first() const { return first_; }
  /// The other shape, or the same again if only one is at fault.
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

#include <orthosdg/impl/restore_min_max.h>
