// Incircle, with CGAL's conventions at ties (docs/method.md).
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/questions.h>

#include <algorithm>

namespace orthosdg::detail {

/// The degree of Incircle for a circle class. Every sign in that class is checked against these.
template <class Circle>
struct Incircle_degree {
  static constexpr int point = Circle::point_degree;
  static constexpr int segment = std::max(Circle::point_degree, Circle::line_degree);
};

namespace degree_table {
using Any = Plane<Float_arithmetic, Directions::axes_and_diagonals>;
template <class Circle>
constexpr bool has(int point, int segment) {
  return Incircle_degree<Circle>::point == point && Incircle_degree<Circle>::segment == segment;
}
// The paper's table.
static_assert(has<Ppp_circle<Any>>(4, 6));
static_assert(has<Pps_circle<Any>>(6, 6));
static_assert(has<Pss_circle<Any, false>>(4, 4));
static_assert(has<Sss_circle<Any, false>>(2, 2));
// With segments at 45° to each other.
static_assert(Pps_circle<Any>::oblique_line_degree == 8);
static_assert(has<Pss_circle<Any, true>>(8, 8));
static_assert(has<Sss_circle<Any, true>>(4, 4));
}  // namespace degree_table

template <Directions Handled, class C>
ORTHOSDG_INLINED inline Sign incircle_of_point(const Circle_sites<C>& circle,
                                               const Point_in<C>& query) {
  // An end of the circle's own sites is never inside, and balls could not tell if it is on it.
  if (Handled != Directions::any || !circle.has_end_at(query)) {
    const Sign sign = decide<Point_against_circle, Handled, C>(circle, query);
    if (sign != ZERO || !circle.has_end_at(query)) return sign;
  }
  return circle.kind != Circle_kind::corner && circle.has_point_at(query) ? ZERO : POSITIVE;
}

/// If this point site ends one of the circle's segments, the centre lies on the normal there and
/// takes no arithmetic to find. Returns the heading towards it, or none.
template <Directions Handled, class C>
ORTHOSDG_INLINED inline Heading_in<C> radius_at_endpoint(const Circle_sites<C>& circle,
                                                         const Point_in<C>& site) {
  const Site<C>& last = *circle.third;
  if (circle.kind == Circle_kind::pps && last.ends_at(site)) {
    const Site<C>& other = coincide(circle.first->source, site) ? *circle.second : *circle.first;
    return reversed_if(side_of<Handled>(last, other.source) == NEGATIVE, left_of(last.heading));
  }
  if (circle.kind != Circle_kind::pss) return Site<C>::no_heading;
  if (circle.second->ends_at(site)) return left_of(circle.second->leaving(site));
  return last.ends_at(site) ? right_of(last.leaving(site)) : Site<C>::no_heading;
}

/// A corner's circle conflicts with a segment that leaves the corner between its two segments.
template <class C>
Sign incircle_at_corner(const Circle_sites<C>& circle, const Site<C>& query) {
  const Point_in<C>& corner = circle.first->source;
  if (!query.ends_at(corner)) return POSITIVE;
  const Heading_in<C> away = query.leaving(corner);
  const bool is_between = cross_sign(circle.second->leaving(corner), away) == POSITIVE &&
                          cross_sign(circle.third->leaving(corner), away) == NEGATIVE;
  return is_between ? NEGATIVE : ZERO;
}

template <Directions Handled, class C>
ORTHOSDG_INLINED inline Sign incircle_of_segment(const Circle_sites<C>& circle,
                                                 const Site<C>& query, Query_ends ends) {
  if (circle.kind == Circle_kind::corner) return incircle_at_corner(circle, query);
  const bool starts_at_site = circle.has_point_at(query.source);
  const bool ends_at_site = circle.has_point_at(query.target);
  if (!starts_at_site && !ends_at_site) {
    return decide<Segment_against_circle, Handled, C>(circle, query, ends);
  }
  if (starts_at_site && ends_at_site) return NEGATIVE;
  // From a point on the circle, the query enters the disk if it heads towards the centre.
  const Point_in<C>& site = ends_at_site ? query.target : query.source;
  const Heading_in<C> away = reversed_if(ends_at_site, query.heading);
  const Heading_in<C> radius = radius_at_endpoint<Handled>(circle, site);
  return is_none(radius) ? -centre_along<Handled>(circle, away, site) : -dot_sign(away, radius);
}

/// Incircle for the vertex at infinity of the hull edge p, q: the half-plane left of it. If p or q
/// is a segment, the other is its endpoint.
template <class C>
Sign incircle_at_infinity(const Site<C>& p, const Site<C>& q, const Site<C>& query) {
  const Point_in<C>& from = p.is_point() ? p.source : p.far_end(q.source);
  const Point_in<C>& to = q.is_point() ? q.source : q.far_end(p.source);
  const bool joins_points = p.is_point() && q.is_point();
  if (query.is_point()) {
    const Sign side = turn(from, to, query.source);
    if (side != ZERO) return -side;
    return joins_points ? angle_between(query.source, from, query.source, to) : POSITIVE;
  }
  if (joins_points && query.ends_at(from) && query.ends_at(to)) return NEGATIVE;
  if (!joins_points && !query.ends_at(p.is_point() ? p.source : q.source)) return POSITIVE;
  const auto is_beyond = [&](const Point_in<C>& end) {
    return !coincide(end, from) && !coincide(end, to) && turn(from, to, end) == POSITIVE;
  };
  return is_beyond(query.source) || is_beyond(query.target) ? NEGATIVE : POSITIVE;
}

/// Whether the site meets the closed disk, free of the conventions above.
template <Directions Handled, class C>
Sign contact(const Circle_sites<C>& circle, const Site<C>& site) {
  if (site.is_point()) return decide<Point_against_circle, Handled, C>(circle, site.source);
  return decide<Segment_against_circle, Handled, C>(circle, site, Query_ends::anywhere);
}

}  // namespace orthosdg::detail
