#pragma once

#include <orthosdg/circle/seated_circle.h>
#include <orthosdg/circle/tangent.h>

#include <cmath>
#include <utility>

namespace orthosdg::detail {

/// The Voronoi circle of a point A and two segments, seated on the first. A is at height a, and
/// the second segment has tilt t and reach E to A. With D = aE,
///
///     xK = ta + √D        2r = R + 2t√D,  R = E + a(1 + t²)
///
/// Mixed: one segment is axis-aligned and the other diagonal.
template <class Plane, bool Mixed>
class Pss_circle : public Seated_circle<Plane, Pss_circle<Plane, Mixed>> {
  using Base = Seated_circle<Plane, Pss_circle>;
  using Base::measure;
  using typename Base::Length;
  using typename Base::Point;
  using typename Base::Real;
  using typename Base::Site;

 public:
  static constexpr bool passes_through_anchor = true;
  static constexpr int point_degree = Mixed ? 8 : 4;
  static constexpr int line_degree = Mixed ? 4 : 2;
  static constexpr int oblique_line_degree = 4;

  Pss_circle(Plane& plane, const Point& a, const Site& first, const Site& second)
      : Pss_circle(plane, a, first, second, plane.side(first, a), plane.side(second, a)) {}

  Sign point(const Point& query) const {
    const Length x = this->x_of(query);
    const Length y = this->rise_of(query);
    const auto p = squared(x) + squared(y) - twice(t_ * a_) * x - (diameter() - twice(a_)) * y;
    return with_root<point_degree>(p, -twice(x + t_ * y));
  }

  template <class Alpha, class Beta, class Offset>
  Sign linear(const Alpha& alpha, const Beta& beta, const Offset& g) const {
    constexpr int degree = is_surd<Beta> ? oblique_line_degree : line_degree;
    return with_root<degree>(twice(alpha * (t_ * a_) - g) + beta * diameter(),
                             twice(alpha + beta * t_));
  }

  Position<double> construct() const {
    using std::sqrt;
    const Real a = real_of(measure(), a_);
    const Real t = real_of(measure(), t_);
    const Real e = real_of(measure(), e_);
    const Real root = sqrt(a * e);
    return this->placed(t * a + root, (e + a * (t * t - 1)) / 2 + t * root);
  }

 private:
  using Tilt = decltype(tangent_tilt<Mixed>(std::declval<Plane&>(), Heading{}, Heading{}));
  using Reach = decltype(tangent_reach<Mixed>(std::declval<Plane&>(), Heading{}, Heading{},
                                              std::declval<Point>(), std::declval<Point>()));

  /// Where A ends a segment, the order of the contacts says which side the circle is on: left of
  /// the first segment as it leaves A, and right of the second.
  static Heading facing(const Site& segment, Sign side, const Point& a, unsigned turn_from_end) {
    return side == ZERO ? turned(segment.leaving(a), turn_from_end)
                        : reversed_if(side == NEGATIVE, left_of(segment.heading));
  }

  Pss_circle(Plane& plane, const Point& a, const Site& first, const Site& second, Sign side_first,
             Sign side_second)
      : Pss_circle(plane, a, first, second, facing(first, side_first, a, 2),
                   facing(second, side_second, a, 6), side_first * side_second == ZERO) {}

  Pss_circle(Plane& plane, const Point& a, const Site& first, const Site& second, Heading up,
             Heading normal, bool is_tangent_at_point)
      : Base(plane, a, first, up),
        a_(this->y_of(a)),
        t_(tangent_tilt<Mixed>(plane, up, normal)),
        e_(tangent_reach<Mixed>(plane, up, normal, second.source, a)),
        is_tangent_at_point_(is_tangent_at_point) {}

  auto diameter() const { return e_ + a_ + squared(t_) * a_; }

  /// The sign of p + q·√D.
  template <int Degree, class P, class Q>
  Sign with_root(const P& p, const Q& q) const {
    const auto d = a_ * e_;
    return root_sign<Degree>(measure(), p, q, d, is_tangent_at_point_,
                             [&] { return squared(p) - squared(q) * d; });
  }

  Length a_;
  Tilt t_;
  Reach e_;
  bool is_tangent_at_point_;  // D = 0
};

}  // namespace orthosdg::detail
