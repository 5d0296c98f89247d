#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/number/rational.h>

namespace orthosdg::detail {

/// Twice the signed area of the triangle of the step and the origin.
inline Rational swept(Point from, Point to) {
  return Rational(from.x) * Rational(to.y) - Rational(from.y) * Rational(to.x);
}

/// For a polygon that does not overlap itself.
inline Rational doubled_area(const Polygon& polygon) {
  Rational total(0);
  visit_rings(polygon, [&](const Ring& ring, Path_role role) {
    Rational sum(0);
    visit_steps(ring, role, [&](Point from, Point to) { sum = sum + swept(from, to); });
    total = role == Path_role::hole ? total - CGAL::abs(sum) : total + CGAL::abs(sum);
  });
  return total;
}

}  // namespace orthosdg::detail
