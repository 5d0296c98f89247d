/// \file
/// Lines, rings and polygons, and their areas.
#pragma once

#include <orthosdg/geometry/point.h>

#include <cmath>
#include <cstddef>
#include <vector>

namespace orthosdg {

/// Points joined in order by straight segments.
using Polyline = std::vector<Point>;

/// A closed line, in either direction. An input may repeat its first point at the end, and a
/// result never does.
using Ring = std::vector<Point>;

/// The area that an outer ring winds around and none of its holes does.
struct Polygon {
  Ring outer;               ///< The ring around the whole polygon.
  std::vector<Ring> holes;  ///< The rings around what is cut out of it.
};

/// Polygons of a result. Outer rings run counter-clockwise and holes clockwise.
using Multi_polygon = std::vector<Polygon>;

namespace detail {

/// The shoelace formula, for any sequence of points.
template <class Points>
double signed_area_of(const Points& ring) {
  double doubled = 0;
  for (decltype(ring.size()) i = 2; i < ring.size(); ++i)
    doubled += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return doubled / 2;
}

}  // namespace detail

/// The rounded area of a ring: positive if it runs counter-clockwise, and else negative.
inline double signed_area(const Ring& ring) { return detail::signed_area_of(ring); }

/// The rounded area of a valid polygon, whichever way its rings run.
inline double area(const Polygon& polygon) {
  double sum = std::abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) sum -= std::abs(signed_area(hole));
  return sum;
}

}  // namespace orthosdg
