#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <cstdint>

namespace orthosdg {

/// What a diagram does about shapes that overlap, cross themselves or have no area.
enum class On_flaw : std::uint8_t { refuse, resolve };

struct Flaw {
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

  Kind kind;
  /// Equal if one shape is at fault.
  Index first;
  Index second;
  /// A point of the input at the flaw.
  Point place;
};

}  // namespace orthosdg
