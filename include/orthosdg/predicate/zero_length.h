#pragma once

#include <orthosdg/predicate/edge_functors.h>
#include <orthosdg/predicate/site_functors.h>

#include <array>

namespace orthosdg::detail {

/// Whether parts(point, segment) holds for a point and a segment among the sites.
template <class Any_site, class Parts>
bool is_any_pair_parting(const std::array<const Any_site*, 4>& sites, const Parts& parts) {
  for (const Any_site* point : sites) {
    for (const Any_site* segment : sites) {
      if (point->is_point() && segment->is_segment() && parts(*point, *segment)) return true;
    }
  }
  return false;
}

/// Is the Voronoi edge from the circle (p, q, r) to the circle (q, p, s) a single point? r and s
/// must be different sites.
///
/// Is_degenerate_edge_2 asks whether both circles touch all four sites. Two different circles do so
/// too, as with two points between two wires. Then a point's normal to a segment parts the centres.
template <class K, class Intersections, class Site_2>
bool has_zero_length(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& s) {
  const auto own = [](const auto& a, const auto& b, const auto& c, const auto& d) {
    constexpr Directions handled = directions_of<decltype(a)>;
    return make_edge(a, b, c, d).is_degenerate() &&
           !is_any_pair_parting(std::array{&a, &b, &c, &d}, [&](const auto& point,
                                                                const auto& segment) {
             // Both centres are on the normal at a segment's own end.
             return !segment.ends_at(point.source) &&
                    centre_along<handled>(Circle_sites(a, b, c), segment.heading, point.source) !=
                        centre_along<handled>(Circle_sites(b, a, d), segment.heading, point.source);
           });
  };
  const auto generic = [&] {
    using Traits = Generic_traits<K, Intersections>;
    const Oriented_side_2<K, Intersections> side;
    return typename Traits::Is_degenerate_edge_2()(p, q, r, s) &&
           !is_any_pair_parting(
               std::array{&p, &q, &r, &s}, [&](const Site_2& point, const Site_2& segment) {
                 return side(p, q, r, segment, point) != side(q, p, s, segment, point);
               });
  };
  return dispatch<Directions::axes_and_diagonals, K>(own, generic, p, q, r, s);
}

}  // namespace orthosdg::detail
