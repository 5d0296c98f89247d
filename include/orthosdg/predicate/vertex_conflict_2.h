#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/dispatch.h>
#include <orthosdg/predicate/incircle.h>

namespace orthosdg::detail {

/// CGAL's Vertex_conflict_2. With the axes alone it is the paper's method, for four sites only.
template <class K, class Intersections, Directions Handled>
class Vertex_conflict_2 {
  using Generic = typename Generic_traits<K, Intersections>::Vertex_conflict_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = Sign;

  Sign operator()(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& t) const {
    if constexpr (has_float_coordinates<K>) {
      if (are_input_points(t, p, q, r)) {
        return decide<Point_against_triangle, Directions::axes, double>(
            input_position(p), input_position(q), input_position(r), input_position(t));
      }
    }
    return incircle(p, q, r, t);
  }

  Sign operator()(const Site_2& p, const Site_2& q, const Site_2& t) const {
    const auto generic = [&]() -> Sign { return Generic()(p, q, t); };
    if constexpr (Handled == Directions::axes) {
      return generic();
    } else {
      const auto own = [](const auto&... sites) { return incircle_at_infinity(sites...); };
      return dispatch<Handled, K>(own, generic, p, q, t);
    }
  }

  /// CGAL's rational implementation differs from its other one, which we follow, at two ties.
  static Sign generic_incircle(const Site_2& p, const Site_2& q, const Site_2& r, const Site_2& t) {
    const Sign sign = Generic()(p, q, r, t);
    const int points = int{p.is_point()} + int{q.is_point()} + int{r.is_point()};
    if (sign == ZERO && points == 0 && t.is_point()) {
      return ends(t, p) || ends(t, q) || ends(t, r) ? POSITIVE : ZERO;
    }
    if (sign == POSITIVE && points == 1 && t.is_segment() && is_piece_of_any(p, q, r, t)) {
      return ends(p.is_point() ? p : q.is_point() ? q : r, t) ? ZERO : POSITIVE;
    }
    return sign;
  }

 private:
  ORTHOSDG_NOT_INLINED static Sign incircle(const Site_2& p, const Site_2& q, const Site_2& r,
                                            const Site_2& t) {
    const auto answer = [&](const auto& circle, const auto& query) ORTHOSDG_INLINED_LAMBDA {
      constexpr Directions read_for =
          Handled == Directions::axes ? Handled : directions_of<decltype(query)>;
      if (query.is_point()) return incircle_of_point<read_for>(circle, query.source);
      const Sign sign = incircle_of_segment<read_for>(circle, query, Query_ends::anywhere);
      // For CGAL, another piece of a PSS circle's own segment is tangent only at its point site.
      const bool is_own_segment = sign == ZERO && circle.kind == Circle_kind::pss &&
                                  !query.ends_at(circle.first->source) &&
                                  is_piece_of_any(p, q, r, t);
      return is_own_segment ? POSITIVE : sign;
    };
    const auto with_care = [&] {
      return dispatch_any<Handled, Big_coordinate<K>>(
          [&](const auto& a, const auto& b, const auto& c, const auto& query) {
            return answer(Circle_sites(a, b, c), query);
          },
          [&] { return generic_incircle(p, q, r, t); }, p, q, r, t);
    };
    if constexpr (has_float_coordinates<K>) {
      if (are_input(p, q, r, t)) {
        const Site<double> query = unchecked_site(t);
        const auto read = [](const Site_2& site, bool is_segment)
                              ORTHOSDG_INLINED_LAMBDA { return unchecked_site(site, is_segment); };
        return visit_circle_sites(
            p, q, r, read, [&](const Circle_sites<double>& circle) ORTHOSDG_INLINED_LAMBDA {
              return are_axis_aligned(*circle.first, *circle.second, *circle.third, query)
                         ? answer(circle, query)
                         : with_care();
            });
      }
    }
    return with_care();
  }

  static bool ends(const Site_2& point, const Site_2& segment) {
    const typename Generic_traits<K, Intersections>::Equal_2 equal;
    return equal(point, segment.source_site()) || equal(point, segment.target_site());
  }

  static bool is_piece_of_any(const Site_2& p, const Site_2& q, const Site_2& r,
                              const Site_2& segment) {
    const auto shares = [&](const Site_2& site) {
      return site.is_segment() && have_same_support(site, segment);
    };
    return shares(p) || shares(q) || shares(r);
  }
};

}  // namespace orthosdg::detail
