// Voronoi vertices in doubles. Each coordinate is within 2⁻⁴⁰·(r + M) of the truth, for the radius
// r and the largest coordinate M of the three sites.
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/dispatch.h>
#include <orthosdg/predicate/questions.h>

#include <type_traits>

namespace orthosdg::detail {

template <class C>
ORTHOSDG_INLINED inline Position<double> centre_of(const Circle_sites<C>& circle) {
  if (circle.kind == Circle_kind::corner) {
    const Point_in<C>& corner = circle.first->source;
    if constexpr (std::is_same_v<C, double>) return corner;
    if constexpr (std::is_same_v<C, Any_angle>) {
      if (corner.is_input()) return corner.base;
      return rounded_crossing(corner.crossing->lines[0], corner.crossing->lines[1]).place;
    }
  }
  if constexpr (std::is_same_v<C, Any_angle>) {
    try {
      return decide<Centre_of_circle, Directions::any, C>(circle);
    } catch (const Undecided&) {
      ++counters.big_stage;
      Ball_plane<Rational> plane;
      return Centre_of_circle::answer(plane, circle);
    }
  } else {
    return decide<Centre_of_circle, Directions::axes_and_diagonals, C>(circle);
  }
}

/// The same site with every defining point converted.
template <class Target, class Site_2, class Convert>
Target converted_site(const Site_2& site, const Convert& convert) {
  const auto make = [&](const auto&... points) {
    return Target::construct_site_2(convert(points)...);
  };
  if (site.is_point()) {
    if (site.is_input()) return make(site.point());
    return make(site.source_of_supporting_site(0), site.target_of_supporting_site(0),
                site.source_of_supporting_site(1), site.target_of_supporting_site(1));
  }
  const auto& from = site.source_of_supporting_site();
  const auto& to = site.target_of_supporting_site();
  if (site.is_input()) return make(from, to);
  if (!site.is_input(0) && !site.is_input(1)) {
    return make(from, to, site.source_of_crossing_site(0), site.target_of_crossing_site(0),
                site.source_of_crossing_site(1), site.target_of_crossing_site(1));
  }
  const unsigned cut = site.is_input(0) ? 1 : 0;
  return Target::construct_site_2(convert(from), convert(to),
                                  convert(site.source_of_crossing_site(cut)),
                                  convert(site.target_of_crossing_site(cut)), cut == 1);
}

template <class K>
using Exact_traits = typename Generic_traits<K, CGAL::Tag_true>::Exact_traits;

template <class K, class Site_2>
auto exact_site(const Site_2& site) {
  return converted_site<typename Exact_traits<K>::Site_2>(site, [](const auto& p) {
    const To_exact<typename Exact_kernel<K>::FT> exact;
    return typename Exact_kernel<K>::Point_2(exact(p.x()), exact(p.y()));
  });
}

template <class K, class Intersections>
class Construct_vertex_2 {
  using Traits = Generic_traits<K, Intersections>;
  using Site_2 = typename Traits::Site_2;

 public:
  using result_type = typename Traits::Point_2;

  result_type operator()(const Site_2& p, const Site_2& q, const Site_2& r) const {
    const Position<double> centre = rounded(p, q, r);
    return {static_cast<typename K::FT>(centre[0]), static_cast<typename K::FT>(centre[1])};
  }

  static Position<double> rounded(const Site_2& p, const Site_2& q, const Site_2& r) {
    const auto own = [](const auto&... sites) { return centre_of(Circle_sites(sites...)); };
    const auto otherwise = [&] {
      if constexpr (has_float_coordinates<K>) {
        return *filter_any_angle<Position<double>>(own, p, q, r);
      } else {
        return from_rationals(p, q, r);
      }
    };
    return dispatch<Directions::axes_and_diagonals, K>(own, otherwise, p, q, r);
  }

 private:
  /// CGAL's formulas with long roots, for coordinates that are not doubles.
  static Position<double> from_rationals(const Site_2& p, const Site_2& q, const Site_2& r) {
    ++counters.big_stage;
    const auto centre = typename Exact_traits<K>::Construct_svd_vertex_2()(
        exact_site<K>(p), exact_site<K>(q), exact_site<K>(r));
    return {CGAL::to_double(centre.x()), CGAL::to_double(centre.y())};
  }
};

}  // namespace orthosdg::detail
