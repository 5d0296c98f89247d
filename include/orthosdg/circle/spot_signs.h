// The signs of degree 1 and 2 among spots and directions. All are exact.
#pragma once

#include <orthosdg/circle/ball_plane.h>
#include <orthosdg/circle/crossing.h>
#include <orthosdg/circle/turn.h>
#include <orthosdg/number/extensions.h>

namespace orthosdg::detail {

inline Position<Rational> exact_place(const Spot& p) {
  return p.is_input() ? Position<Rational>{p.base[0], p.base[1]}
                      : exact_crossing(p.crossing->lines[0], p.crossing->lines[1]);
}

inline bool are_same_points(const Line_points& a, const Line_points& b) {
  return (coincide(a[0], b[0]) && coincide(a[1], b[1])) ||
         (coincide(a[0], b[1]) && coincide(a[1], b[0]));
}

inline bool have_same_lines(const Crossing& first, const Crossing& second) {
  const auto& [a, b] = first.lines;
  const auto& [c, d] = second.lines;
  return (are_same_points(a, c) && are_same_points(b, d)) ||
         (are_same_points(a, d) && are_same_points(b, c));
}

ORTHOSDG_NOT_INLINED inline bool coincide_with_crossings(const Spot& a, const Spot& b) {
  const Rough_point p = rough_place(a);
  const Rough_point q = rough_place(b);
  if (std::abs(p.place[0] - q.place[0]) + std::abs(p.place[1] - q.place[1]) >
      4 * (p.error + q.error))
    return false;
  if (!a.is_input() && !b.is_input() && have_same_lines(*a.crossing, *b.crossing)) return true;
  const auto gap = Ball_plane<Double_double>::step(a, b);
  return !gap.x.has_sign() && !gap.y.has_sign() && exact_place(a) == exact_place(b);
}

ORTHOSDG_INLINED inline bool coincide(const Spot& a, const Spot& b) {
  // Both are input points, or both are one crossing.
  return a.crossing == b.crossing ? coincide(a.base, b.base) : coincide_with_crossings(a, b);
}

enum class Product { dot, cross };

ORTHOSDG_NOT_INLINED inline Sign product_sign_with_crossings(Product product, const Spot& a,
                                                             const Spot& b, const Spot& c,
                                                             const Spot& d) {
  const auto product_of = [&](const auto& first, const auto& second) {
    return product == Product::dot ? dot(first, second) : cross(first, second);
  };
  const auto rough = product_of(Ball_plane<double>::step(a, b), Ball_plane<double>::step(c, d));
  if (rough.has_sign()) return rough.sign();
  if (coincide(a, b) || coincide(c, d)) return ZERO;
  const auto fine =
      product_of(Ball_plane<Double_double>::step(a, b), Ball_plane<Double_double>::step(c, d));
  if (fine.has_sign()) return fine.sign();
  ++counters.big_stage;
  const auto exact_step = [](const Spot& from, const Spot& to) {
    const Position<Rational> p = exact_place(from);
    const Position<Rational> q = exact_place(to);
    return Vector<Rational>{q[0] - p[0], q[1] - p[1]};
  };
  return CGAL::sign(product_of(exact_step(a, b), exact_step(c, d)));
}

/// The sign of (b − a)·(d − c) or of (b − a) × (d − c).
inline Sign product_sign(Product product, const Spot& a, const Spot& b, const Spot& c,
                         const Spot& d) {
  if (!a.is_input() || !b.is_input() || !c.is_input() || !d.is_input())
    return product_sign_with_crossings(product, a, b, c, d);
  return product == Product::dot ? angle_between(a.base, b.base, c.base, d.base)
                                 : turn_between(a.base, b.base, c.base, d.base);
}

inline Sign turn(const Spot& a, const Spot& b, const Spot& c) {
  return product_sign(Product::cross, a, b, a, c);
}

inline Sign angle_between(const Spot& a, const Spot& b, const Spot& c, const Spot& d) {
  return product_sign(Product::dot, a, b, c, d);
}

/// The sign of direction·(to − from).
template <Directions Handled>
Sign sign_along(const Direction& d, const Spot& from, const Spot& to) {
  return product_sign(d.kind == Direction::Kind::along ? Product::dot : Product::cross, {d.from},
                      {d.to}, from, to);
}

inline Sign dot_sign(const Direction& a, const Direction& b) {
  if (a.kind == b.kind) return angle_between(a.from, a.to, b.from, b.to);
  const Sign sign = are_same_points({a.from, a.to}, {b.from, b.to})
                        ? ZERO
                        : turn_between(a.from, a.to, b.from, b.to);
  return a.kind == Direction::Kind::normal ? sign : -sign;
}

inline Sign cross_sign(const Direction& a, const Direction& b) { return dot_sign(left_of(a), b); }
inline bool are_parallel(const Direction& a, const Direction& b) {
  return cross_sign(a, b) == ZERO;
}

inline bool are_same(const Direction& a, const Direction& b) {
  if (is_none(a) || is_none(b)) return a.kind == b.kind;
  return are_parallel(a, b) && dot_sign(a, b) == POSITIVE;
}

/// POSITIVE if p is left of the segment's line.
template <Directions Handled>
Sign side_of(const Site<Any_angle>& segment, const Spot& p) {
  const Line_points line = {segment.heading.from, segment.heading.to};
  const bool is_plainly_on_line = p.is_input()
                                      ? coincide(p.base, line[0]) || coincide(p.base, line[1])
                                      : are_same_points(line, p.crossing->lines[0]) ||
                                            are_same_points(line, p.crossing->lines[1]);
  return is_plainly_on_line ? ZERO : turn(Spot{line[0]}, Spot{line[1]}, p);
}

/// The sign of a − b in one coordinate.
inline Sign compare_along(std::size_t axis, const Spot& a, const Spot& b) {
  if (a.is_input() && b.is_input()) return compare_values(a.base[axis], b.base[axis]);
  Spot unit{};
  unit.base[axis] = 1;
  return product_sign(Product::dot, {}, unit, b, a);
}

}  // namespace orthosdg::detail
