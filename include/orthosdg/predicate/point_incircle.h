#pragma once

#include <orthosdg/circle/turn.h>
#include <orthosdg/predicate/questions.h>

#include <cmath>

namespace orthosdg::detail {

/// Whether the query is inside the circle of three counter-clockwise points. The first stage is
/// short enough to inline, and leaves whatever is tied, tiny or overflowing to the exact ones.
ORTHOSDG_INLINED inline bool is_in_circle(const Position<double>& a, const Position<double>& b,
                                          const Position<double>& c,
                                          const Position<double>& query) {
  const auto from_query = [&](const Position<double>& p) {
    return Vector<double>{p[0] - query[0], p[1] - query[1]};
  };
  const Vector<double> u = from_query(a);
  const Vector<double> v = from_query(b);
  const Vector<double> w = from_query(c);
  const double determinant =
      dot(u, u) * cross(v, w) + dot(v, v) * cross(w, u) + dot(w, w) * cross(u, v);
  // Its terms add up to less than the square of this sum, and each is rounded 11 times by 2⁻⁵³.
  const double squares = dot(u, u) + dot(v, v) + dot(w, w);
  if (ORTHOSDG_LIKELY(std::abs(determinant) > 0x1p-49 * (squares * squares) + underflow_bound))
    return determinant > 0;
  return decide<Point_against_triangle, Directions::axes, double>(a, b, c, query) == NEGATIVE;
}

}  // namespace orthosdg::detail
