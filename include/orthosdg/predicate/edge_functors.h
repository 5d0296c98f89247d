// CGAL's functors on Voronoi edges.
#pragma once

#include <orthosdg/predicate/dispatch.h>
#include <orthosdg/predicate/edge_conflict.h>

namespace orthosdg::detail {

template <class C>
Voronoi_edge<directions_of<Site<C>>, C> make_edge(const Site<C>& p, const Site<C>& q,
                                                  const Site<C>& r, const Site<C>& s) {
  return {p, q, r, s};
}

template <class K, class Intersections>
class Finite_edge_interior_conflict_2 {
  using Generic = typename Generic_traits<K, Intersections>::Finite_edge_interior_conflict_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = bool;

  /// `at_ends` is Incircle's answer at both ends of the edge.
  bool operator()(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& s,
                  const Site_2& t, Sign at_ends) const {
    if (at_ends != NEGATIVE && t.is_segment()) return false;
    if (at_ends == NEGATIVE && p.is_segment() && q.is_segment()) return true;
    if (at_ends == NEGATIVE && p.is_point() && q.is_point() && t.is_point()) return true;
    const auto own = [&](const auto& a, const auto& b, const auto& c, const auto& d,
                         const auto& query) {
      const auto edge = make_edge(a, b, c, d);
      if (at_ends == NEGATIVE) return edge.is_wholly_in_conflict(query);
      if (at_ends == POSITIVE) return edge.is_partly_in_conflict(query.source);
      // With one site at both ends, the test for zero length would always succeed.
      const bool has_one_end_site = c.is_point()
                                        ? d.is_point_at(c.source)
                                        : d.is_segment() && have_same_directed_support(r, s);
      return (has_one_end_site || !edge.is_degenerate()) &&
             edge.is_inside_between_touches(query.source);
    };
    return dispatch<Directions::axes_and_diagonals, K>(
        own, [&]() -> bool { return Generic()(p, q, r, s, t, at_ends); }, p, q, r, s, t);
  }

  /// The edge is a ray.
  bool operator()(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& t,
                  Sign at_ends) const {
    if (at_ends != NEGATIVE || t.is_point()) return at_ends == NEGATIVE;
    return dispatch<Directions::axes_and_diagonals, K>(
        [](const auto&... sites) { return joins(sites...); },
        [&]() -> bool { return Generic()(p, q, r, t, at_ends); }, t, p, q);
  }

  /// The edge is a whole line, which is rare.
  bool operator()(const Site_2& p, const Site_2& q, const Site_2& t, Sign at_ends) const {
    return Generic()(p, q, t, at_ends);
  }
};

template <class K, class Intersections>
class Is_degenerate_edge_2 {
  using Generic = typename Generic_traits<K, Intersections>::Is_degenerate_edge_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = bool;

  bool operator()(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& s) const {
    return dispatch<Directions::axes_and_diagonals, K>(
        [](const auto&... sites) { return make_edge(sites...).is_degenerate(); },
        [&]() -> bool { return Generic()(p, q, r, s); }, p, q, r, s);
  }
};

}  // namespace orthosdg::detail
