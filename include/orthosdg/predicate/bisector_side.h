#pragma once

#include <orthosdg/predicate/questions.h>

namespace orthosdg::detail {

/// The part of a closed site nearest to a point: an endpoint, or with a heading its line.
template <class C>
struct Nearest_part {
  const Point_in<C>* through;
  Heading_in<C> along;
};

template <Directions Handled, class C>
Nearest_part<C> nearest_part(const Site<C>& site, const Point_in<C>& p) {
  if (site.is_point() || sign_along<Handled>(site.heading, site.source, p) != POSITIVE) {
    return {&site.source, Site<C>::no_heading};
  }
  if (sign_along<Handled>(site.heading, site.target, p) != NEGATIVE) {
    return {&site.target, Site<C>::no_heading};
  }
  return {&site.source, site.heading};
}

/// POSITIVE if the query is nearer to a than to b. A segment and its own endpoint are parted by
/// the perpendicular there, and the endpoint itself belongs to the point.
template <Directions Handled, class C>
Sign side_of_bisector(const Site<C>& a, const Site<C>& b, const Point_in<C>& query) {
  const auto claim = [&](const Site<C>& site) {
    return site.ends_at(query) ? (site.is_point() ? 2 : 1) : 0;
  };
  const int claim_a = claim(a);
  const int claim_b = claim(b);
  if (claim_a + claim_b != 0) return compare_values(claim_a, claim_b);
  if (a.is_segment() && b.is_point() && a.ends_at(b.source)) {
    return sign_along<Handled>(a.leaving(b.source), b.source, query);
  }
  if (a.is_point() && b.is_segment() && b.ends_at(a.source)) {
    return -sign_along<Handled>(b.leaving(a.source), a.source, query);
  }
  const Nearest_part<C> of_a = nearest_part<Handled>(a, query);
  const Nearest_part<C> of_b = nearest_part<Handled>(b, query);
  if (coincide(*of_a.through, *of_b.through) && are_same(of_a.along, of_b.along)) return ZERO;
  return decide<Distance_difference, Handled, C>(query, *of_b.through, of_b.along, *of_a.through,
                                                 of_a.along);
}

}  // namespace orthosdg::detail
