// Does a query conflict with the interior of a Voronoi edge?
#pragma once

#include <orthosdg/predicate/incircle.h>

namespace orthosdg::detail {

/// The edge between the cells of p and q, from the circle (p, q, r) to the circle (q, p, s).
template <Directions Handled, class C>
class Voronoi_edge {
  using Point = Point_in<C>;
  using Heading = Heading_in<C>;

 public:
  /// Puts a point before a segment; the edge is the same.
  Voronoi_edge(const Site<C>& p, const Site<C>& q, const Site<C>& r, const Site<C>& s)
      : Voronoi_edge(p, q, r, s, p.is_segment() && q.is_point()) {}

  /// CGAL's test for zero length: each circle reaches the fourth site.
  bool is_degenerate() const {
    return contact<Handled>(start(), s_) != POSITIVE && contact<Handled>(end(), r_) != POSITIVE;
  }

  /// For a query inside both end circles: is it inside every circle between them?
  bool is_wholly_in_conflict(const Site<C>& query) const {
    if (p_.is_segment()) return true;
    if (q_.is_point()) return query.is_point() || segment_covers_line(query);
    if (q_.ends_at(p_.source)) return false;
    if (query.is_segment()) return segment_covers_parabola(query);
    return !is_higher_than_focus(query.source) || ends_agree(q_.heading, p_.source);
  }

  /// For a point outside both end circles: is it inside some circle between them?
  bool is_partly_in_conflict(const Point& query) const {
    if (q_.is_point()) return false;
    if (p_.is_segment()) return point_enters_wedge(query);
    if (q_.ends_at(p_.source)) return false;
    const Heading up = towards(q_, p_.source);
    return sign_along<Handled>(up, q_.source, query) == POSITIVE &&
           sign_along<Handled>(up, query, p_.source) == POSITIVE &&
           ends_straddle(q_.heading, query);
  }

  /// For a point on both end circles of an edge that has length: is it inside those between?
  bool is_inside_between_touches(const Point& query) const {
    if (q_.is_point()) return false;
    return p_.is_segment() || !is_higher_than_focus(query);
  }

 private:
  Voronoi_edge(const Site<C>& p, const Site<C>& q, const Site<C>& r, const Site<C>& s, bool swap)
      : p_(swap ? q : p), q_(swap ? p : q), r_(swap ? s : r), s_(swap ? r : s) {}

  Circle_sites<C> start() const { return {p_, q_, r_}; }
  Circle_sites<C> end() const { return {q_, p_, s_}; }

  bool ends_agree(const Heading& heading, const Point& p) const {
    return centre_along<Handled>(start(), heading, p) == centre_along<Handled>(end(), heading, p);
  }

  bool ends_straddle(const Heading& heading, const Point& p) const {
    return are_opposite(centre_along<Handled>(start(), heading, p),
                        centre_along<Handled>(end(), heading, p));
  }

  /// The segment's normal on the side of p, or its left one.
  static Heading towards(const Site<C>& segment, const Point& p) {
    return reversed_if(side_of<Handled>(segment, p) == NEGATIVE, left_of(segment.heading));
  }

  /// Is the point farther than p from the line of q?
  bool is_higher_than_focus(const Point& point) const {
    const Sign focus_side = side_of<Handled>(q_, p_.source);
    const Sign point_side = side_of<Handled>(q_, point);
    if (!are_opposite(focus_side, point_side)) {
      const Heading up = towards(q_, focus_side == ZERO ? point : p_.source);
      return sign_along<Handled>(up, p_.source, point) == POSITIVE;
    }
    return decide<Distance_difference, Handled, C>(q_.source, point, q_.heading, p_.source,
                                                   q_.heading) == POSITIVE;
  }

  /// Circles through two points on one side of a line miss it only while their centres pass the
  /// nearer point.
  bool segment_covers_line(const Site<C>& query) const {
    const Sign side = side_of<Handled>(query, p_.source);
    if (side * side_of<Handled>(query, q_.source) != POSITIVE) return true;
    const Sign q_is_farther =
        side * sign_along<Handled>(left_of(query.heading), p_.source, q_.source);
    if (q_is_farther == ZERO) return true;
    return ends_agree(query.heading, q_is_farther == POSITIVE ? p_.source : q_.source);
  }

  bool segment_covers_parabola(const Site<C>& query) const {
    const Point& focus = p_.source;
    const Heading up = towards(q_, focus);
    if (query.ends_at(focus)) {
      return dot_sign(query.leaving(focus), up) == NEGATIVE || !ends_straddle(q_.heading, focus);
    }
    const Heading normal = towards(query, focus);
    if (are_same(normal, up) && side_of<Handled>(query, focus) != ZERO) return true;
    // The circles that miss the query's line have their centres near its normal through the focus.
    const Heading along = left_of(normal);
    const Sign at_start = centre_along<Handled>(start(), along, focus);
    const Sign at_end = centre_along<Handled>(end(), along, focus);
    if (are_opposite(at_start, at_end)) return at_start == NEGATIVE;
    if (!ends_straddle(q_.heading, focus)) return true;
    const Sign at_apex = -dot_sign(along, up);
    return (at_start == ZERO ? at_end : at_start) == at_apex;
  }

  bool point_enters_wedge(const Point& query) const {
    // A corner's circle lies on both lines, so the other end must tell their sides.
    const Circle_sites<C> witness = start().kind == Circle_kind::corner ? end() : start();
    for (const Site<C>* segment : {&p_, &q_}) {
      const Sign side = centre_along<Handled>(witness, left_of(segment->heading), segment->source);
      if (side_of<Handled>(*segment, query) != (side == POSITIVE ? POSITIVE : NEGATIVE)) {
        return false;
      }
    }
    const bool p_is_nearer = decide<Distance_difference, Handled, C>(
                                 query, p_.source, p_.heading, q_.source, q_.heading) == NEGATIVE;
    return ends_straddle(p_is_nearer ? p_.heading : q_.heading, query);
  }

  const Site<C>& p_;
  const Site<C>& q_;
  const Site<C>& r_;
  const Site<C>& s_;
};

/// A segment takes a whole unbounded edge only by joining the edge's two points.
template <class C>
bool joins(const Site<C>& segment, const Site<C>& p, const Site<C>& q) {
  return p.is_point() && q.is_point() && segment.ends_at(p.source) && segment.ends_at(q.source);
}

}  // namespace orthosdg::detail
