// Every question that needs arithmetic. The answers are pure geometry; CGAL's conventions at ties
// are laid over them by the predicates.
#pragma once

#include <orthosdg/circle/oblique_circle.h>
#include <orthosdg/number/extensions.h>

namespace orthosdg::detail {

template <class Plane>
using Sites_in = Circle_sites<typename Plane::Coordinate>;

struct Point_against_circle {
  template <class Plane>
  static Sign answer(Plane& plane, const Sites_in<Plane>& sites, const typename Plane::Point& p) {
    return visit_circle(plane, sites, [&](const auto& circle) { return circle.point(p); });
  }
};

/// Point_against_circle without the dispatch, for a triangulation of points.
struct Point_against_triangle {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, const Point& a, const Point& b, const Point& c, const Point& p) {
    return Ppp_circle<Plane>(plane, a, b, c).point(p);
  }
};

struct Centre_against_point {
  template <class Plane>
  static Sign answer(Plane& plane, const Sites_in<Plane>& sites,
                     const Heading_in<typename Plane::Coordinate>& heading,
                     const typename Plane::Point& p) {
    return visit_circle(plane, sites,
                        [&](const auto& circle) { return circle.centre(heading, p); });
  }
};

/// Whether the endpoints of a query can lie inside the circle. Once they are sites they cannot.
enum class Query_ends { anywhere, not_inside };

/// ZERO only for a tangency, which may be at an endpoint.
struct Segment_against_circle {
  template <class Plane>
  static Sign answer(Plane& plane, const Sites_in<Plane>& sites, const typename Plane::Site& query,
                     Query_ends ends) {
    return visit_circle(plane, sites, [&](const auto& circle) {
      const bool is_before = circle.centre(query.heading, query.source) == NEGATIVE;
      if (!is_before && circle.centre(query.heading, query.target) != POSITIVE) {
        return circle.line(query.heading, query.source);
      }
      const auto& nearest = is_before ? query.source : query.target;
      if (ends == Query_ends::not_inside || sites.has_end_at(nearest)) return POSITIVE;
      return circle.point(nearest) == NEGATIVE ? NEGATIVE : POSITIVE;
    });
  }
};

struct Centre_of_circle {
  template <class Plane>
  static Position<double> answer(Plane& plane, const Sites_in<Plane>& sites) {
    return visit_circle(plane, sites, [](const auto& circle) { return circle.construct(); });
  }
};

struct Sign_along {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, Heading heading, const Point& from, const Point& to) {
    return plane.sign_along(heading, from, to);
  }
};

template <class Plane, class Point>
auto squared_distance(Plane& plane, const Point& a, const Point& b) {
  return squared(plane.dx(a, b)) + squared(plane.dy(a, b));
}

/// POSITIVE if p is nearer to a than to b.
struct Nearer_point {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, const Point& p, const Point& a, const Point& b) {
    return sign_of<2>(plane, squared_distance(plane, p, b) - squared_distance(plane, p, a));
  }
};

/// The sign of distance(p, a) − distance(p, b). Each of a and b is a point, or with a heading
/// the line through that point.
struct Distance_difference {
  template <class Plane, class Point>
  static Sign answer(Plane& plane, const Point& p, const Point& a, Heading along_a, const Point& b,
                     Heading along_b) {
    return sign_of<2>(plane,
                      doubled_square(plane, p, a, along_a) - doubled_square(plane, p, b, along_b));
  }

  template <class Number>
  static Sign answer(Ball_plane<Number>& plane, const Spot& p, const Spot& a,
                     const Direction& along_a, const Spot& b, const Direction& along_b) {
    const auto square = [&](const Spot& on, const Direction& along) {
      const auto gap = plane.step(on, p);
      if (is_none(along)) return dot(gap, gap);
      const auto line = plane.vector_of(along);
      const auto height = cross(line, gap);
      return height * height / dot(line, line);
    };
    return plane.sign(square(a, along_a) - square(b, along_b));
  }

  template <class Plane, class Point>
  static Graded<typename Plane::Rep, 2, 8> doubled_square(Plane& plane, const Point& p,
                                                          const Point& on, Heading along) {
    if (along == Heading::none) return twice(squared_distance(plane, on, p));
    return plane.constant(is_diagonal(along) ? 1 : 2) * squared(plane.along(left_of(along), on, p));
  }
};

/// The sign of heading·(to − from).
template <Directions Handled, class C>
ORTHOSDG_INLINED inline Sign sign_along(Heading heading, const Position<C>& from,
                                        const Position<C>& to) {
  if constexpr (Handled == Directions::axes_and_diagonals) {
    if (is_diagonal(heading)) return decide<Sign_along, Handled, C>(heading, from, to);
  }
  return sign_along_axis(heading, from, to);
}

/// POSITIVE if p is left of the segment's line.
template <Directions Handled, class C>
ORTHOSDG_INLINED inline Sign side_of(const Site<C>& segment, const Position<C>& p) {
  return sign_along<Handled>(left_of(segment.heading), segment.source, p);
}

/// The sign of heading·(centre − p).
template <Directions Handled, class C>
Sign centre_along(const Circle_sites<C>& circle, const Heading_in<C>& heading,
                  const Point_in<C>& p) {
  return decide<Centre_against_point, Handled, C>(circle, heading, p);
}

/// The sign of a − b in one coordinate.
template <class C>
Sign compare_along(std::size_t axis, const Position<C>& a, const Position<C>& b) {
  return compare_values(a[axis], b[axis]);
}

}  // namespace orthosdg::detail
