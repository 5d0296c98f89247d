#pragma once

#include <orthosdg/geometry/shape.h>

#include <algorithm>

namespace orthosdg::test {

inline int winding(const Ring& ring, Point p) {
  int sum = 0;
  detail::visit_segments(ring, detail::Path_role::hole, [&](Point a, Point b) {
    if ((a.y > p.y) != (b.y > p.y) && (detail::cross(b - a, p - a) > 0) == (b.y > a.y))
      sum += b.y > a.y ? 1 : -1;
  });
  return sum;
}

inline bool covers(const Multi_polygon& polygons, Point p) {
  return std::any_of(polygons.begin(), polygons.end(), [&](const Polygon& polygon) {
    const auto winds = [&](const Ring& ring) { return winding(ring, p) != 0; };
    return winds(polygon.outer) && std::none_of(polygon.holes.begin(), polygon.holes.end(), winds);
  });
}

inline double total_area(const Multi_polygon& cell) {
  double sum = 0;
  for (const Polygon& polygon : cell) sum += area(polygon);
  return sum;
}

}  // namespace orthosdg::test
