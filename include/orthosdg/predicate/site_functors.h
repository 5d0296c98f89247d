// CGAL's functors on the position of one site against others.
#pragma once

#include <orthosdg/number/extensions.h>
#include <orthosdg/predicate/arrangement.h>
#include <orthosdg/predicate/bisector_side.h>
#include <orthosdg/predicate/dispatch.h>

namespace orthosdg::detail {

template <class K, class Intersections>
class Arrangement_type_2 : public Arrangement_enum {
  using Generic = typename Generic_traits<K, Intersections>::Arrangement_type_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = Arrangement_type;

  Arrangement_type operator()(const Site_2& p, const Site_2& q) const {
    if constexpr (has_float_coordinates<K>) {
      if (p.is_input() && q.is_input()) {
        const auto [a, b] = ends(p);
        const auto [c, d] = ends(q);
        if (are_apart(a, b, c, d)) return DISJOINT;
        // Next most often, a segment meets its own endpoint.
        if (p.is_segment() && q.is_point() && (coincide(a, c) || coincide(b, c)))
          return coincide(a, c) ? TOUCH_1 : TOUCH_2;
      }
    }
    return arrange_nearby(p, q);
  }

 private:
  static std::array<Position<double>, 2> ends(const Site_2& site) {
    const auto [from, to] = Input_ends<Site_2>::of(site);
    return {position_of(from), position_of(to)};
  }

  ORTHOSDG_NOT_INLINED static Arrangement_type arrange_nearby(const Site_2& p, const Site_2& q) {
    constexpr Directions all = Directions::axes_and_diagonals;
    return dispatch<all, K>(
        [](const auto& a, const auto& b) { return arrange<directions_of<decltype(a)>>(a, b); },
        [&]() -> Arrangement_type { return Generic()(p, q); }, p, q);
  }
};

template <class K, class Intersections>
class Oriented_side_of_bisector_2 {
  using Generic = typename Generic_traits<K, Intersections>::Oriented_side_of_bisector_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = Sign;

  Sign operator()(const Site_2& p, const Site_2& q, const Site_2& t) const {
    constexpr Directions all = Directions::axes_and_diagonals;
    if constexpr (has_float_coordinates<K>) {
      if (are_input_points(p, q, t)) {
        return decide<Nearer_point, Directions::axes, double>(input_position(t), input_position(p),
                                                              input_position(q));
      }
    }
    const auto own = [](const auto& a, const auto& b, const auto& query) {
      return side_of_bisector<directions_of<decltype(a)>>(a, b, query.source);
    };
    return dispatch<all, K>(
        own, [&]() -> Sign { return Generic()(p, q, t); }, p, q, t);
  }
};

/// POSITIVE for what lies behind the point p, looking along the segment s.
template <class K, class Intersections>
class Oriented_side_2 {
  using Generic = typename Generic_traits<K, Intersections>::Oriented_side_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;
  static constexpr Directions all = Directions::axes_and_diagonals;

 public:
  using result_type = Sign;

  /// For the Voronoi vertex of s1, s2, s3.
  Sign operator()(const Site_2& s1, const Site_2& s2, const Site_2& s3, const Site_2& s,
                  const Site_2& p) const {
    const auto own = [](const auto& a, const auto& b, const auto& c, const auto& segment,
                        const auto& point) {
      return -centre_along<directions_of<decltype(a)>>(Circle_sites(a, b, c), segment.heading,
                                                       point.source);
    };
    return dispatch<all, K>(
        own, [&]() -> Sign { return Generic()(s1, s2, s3, s, p); }, s1, s2, s3, s, p);
  }

  /// For the vertex at infinity of a segment and its endpoint.
  Sign operator()(const Site_2& s1, const Site_2& s2, const Site_2& s, const Site_2& p) const {
    return (*this)(s1.is_point() ? s1 : s2, s, p);
  }

  /// For the point q.
  Sign operator()(const Site_2& q, const Site_2& s, const Site_2& p) const {
    const auto own = [](const auto& query, const auto& segment, const auto& point) {
      return sign_along<directions_of<decltype(query)>>(segment.heading, query.source,
                                                        point.source);
    };
    return dispatch<all, K>(
        own, [&]() -> Sign { return Generic()(q, s, p); }, q, s, p);
  }
};

template <class K, class Intersections>
class Equal_2 {
  using Generic = typename Generic_traits<K, Intersections>::Equal_2;
  using Site_2 = typename Generic_traits<K, Intersections>::Site_2;

 public:
  using result_type = bool;

  bool operator()(const Site_2& p, const Site_2& q) const {
    return dispatch<Directions::axes_and_diagonals, K>(
        [](const auto& a, const auto& b) { return coincide(a.source, b.source); },
        [&]() -> bool { return Generic()(p, q); }, p, q);
  }
};

/// Compare_x_2 for Axis 0, Compare_y_2 for Axis 1.
template <class K, class Intersections, int Axis>
class Compare_2 {
  using Traits = Generic_traits<K, Intersections>;
  using Generic =
      std::conditional_t<Axis == 0, typename Traits::Compare_x_2, typename Traits::Compare_y_2>;
  using Site_2 = typename Traits::Site_2;
  using Point_2 = typename Traits::Point_2;

 public:
  using result_type = Sign;

  Sign operator()(const Point_2& p, const Point_2& q) const {
    return CGAL::compare(p.cartesian(Axis), q.cartesian(Axis));
  }

  Sign operator()(const Site_2& p, const Site_2& q) const {
    return dispatch<Directions::axes_and_diagonals, K>(
        [](const auto& a, const auto& b) { return compare_along(Axis, a.source, b.source); },
        [&]() -> Sign { return Generic()(p, q); }, p, q);
  }
};

}  // namespace orthosdg::detail
