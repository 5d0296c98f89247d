#pragma once

#include <orthosdg/geometry/point.h>

#include <cmath>
#include <cstddef>
#include <vector>

namespace orthosdg {

using Polyline = std::vector<Point>;

/// Either orientation. Repeating the first point at the end is optional, and results do not.
using Ring = std::vector<Point>;

struct Polygon {
  Ring outer;
  std::vector<Ring> holes;
};

/// Outer rings run counter-clockwise and holes clockwise.
using Multi_polygon = std::vector<Polygon>;

namespace detail {

/// For any sequence of points.
template <class Points>
double signed_area_of(const Points& ring) {
  double doubled = 0;
  for (decltype(ring.size()) i = 2; i < ring.size(); ++i)
    doubled += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return doubled / 2;
}

}  // namespace detail

/// Positive for a counter-clockwise ring.
inline double signed_area(const Ring& ring) { return detail::signed_area_of(ring); }

inline double area(const Polygon& polygon) {
  double sum = std::abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) sum -= std::abs(signed_area(hole));
  return sum;
}

}  // namespace orthosdg
