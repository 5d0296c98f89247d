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

/// Positive for a counter-clockwise ring.
inline double signed_area(const Ring& ring) {
  double doubled = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    doubled += a.x * b.y - a.y * b.x;
  }
  return doubled / 2;
}

inline double area(const Polygon& polygon) {
  double sum = std::abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) sum -= std::abs(signed_area(hole));
  return sum;
}

}  // namespace orthosdg
