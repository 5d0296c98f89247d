#pragma once

#include <orthosdg/circle/seated_circle.h>

#include <cmath>

namespace orthosdg::detail {

/// The Voronoi circle of points A, B and a segment. A and B are at heights a and b above the
/// segment, B − A = (u, v), N = u² + v² and D = abN. Then
///
///     xK = −(au + √D) / v        2r = ((a + b)N + 2u√D) / v²
///
/// or, for v = 0, xK = u/2 and r = (u² + 4a²) / 8a.
template <class Plane>
class Pps_circle : public Seated_circle<Plane, Pps_circle<Plane>> {
  using Base = Seated_circle<Plane, Pps_circle>;
  using Base::measure;
  using typename Base::Length;
  using typename Base::Point;
  using typename Base::Real;
  using typename Base::Site;

 public:
  static constexpr bool passes_through_anchor = true;
  static constexpr int point_degree = 6;
  static constexpr int line_degree = 4;
  static constexpr int oblique_line_degree = 8;  // at 45° to the segment

  Pps_circle(Plane& plane, const Point& a, const Point& b, const Site& segment)
      : Pps_circle(plane, a, b, segment, plane.side(segment, a), plane.side(segment, b)) {}

  Sign point(const Point& query) const {
    const Length x = this->x_of(query);
    const Length y = this->rise_of(query);
    const auto n = squared(x) + squared(y);
    if (is_level_) {
      return sign_of<3>(
          measure(), four_times(a_ * (n - u_ * x)) - (squared(u_) - four_times(squared(a_))) * y);
    }
    const auto cross = v_ * x - u_ * y;
    const auto p = v_ * (v_ * n - chord() * y) + twice(a_ * u_) * cross;
    return root_sign<point_degree>(
        measure(), p, twice(cross), radicand(), is_tangent_at_point_, [&] {
          const auto alpha = a_ * (squared(x - u_) + squared(y - v_));
          const auto beta = b_ * n;
          return squared(alpha + beta - this->y_of(query) * chord()) - four_times(alpha * beta);
        });
  }

  template <class Alpha, class Beta, class Offset>
  Sign linear(const Alpha& alpha, const Beta& beta, const Offset& g) const {
    constexpr int degree = is_surd<Beta> ? oblique_line_degree : line_degree;
    if (is_level_) {
      return sign_of<degree / 2>(measure(), four_times(a_ * (alpha * u_ - twice(g))) +
                                                beta * (squared(u_) + four_times(squared(a_))));
    }
    const auto sum = a_ + b_;
    const auto lean = alpha * (a_ * u_);
    const auto omega = lean + v_ * g;
    const auto p = beta * (sum * chord()) - twice(v_ * omega);
    const auto q = twice(beta * u_ - alpha * v_);
    return root_sign<degree>(measure(), p, q, radicand(), is_tangent_at_point_, [&] {
      const auto bracket = beta * (squared(sum) + squared(u_)) - four_times(sum * g - lean);
      return beta * chord() * bracket + four_times(squared(omega) - squared(alpha) * radicand());
    });
  }

  Position<double> construct() const {
    using std::sqrt;
    const Real a = real_of(measure(), a_);
    const Real u = real_of(measure(), u_);
    if (is_level_) return this->placed(u / 2, (u - 2 * a) * (u + 2 * a) / (8 * a));
    const Real b = real_of(measure(), b_);
    const Real v = real_of(measure(), v_);
    const Real n = u * u + v * v;
    const Real root = sqrt(a * b * n);
    if (u >= 0) {
      return this->placed(-(a * u + root) / v, ((a + b) * n + 2 * u * root) / (2 * v * v) - a);
    }
    // Those sums would cancel, so use their conjugates.
    const Real x = a == 0 ? a : a * (u * u + b * v) / (a * u - root);
    const Real diameter = n * ((a + b) * (a + b) + u * u) / ((a + b) * n - 2 * u * root);
    return this->placed(x, diameter / 2 - a);
  }

 private:
  Pps_circle(Plane& plane, const Point& a, const Point& b, const Site& segment, Sign side_a,
             Sign side_b)
      : Pps_circle(plane, a, b, segment,
                   reversed_if(std::min(side_a, side_b) == NEGATIVE, left_of(segment.heading)),
                   side_a * side_b == ZERO) {}

  Pps_circle(Plane& plane, const Point& a, const Point& b, const Site& segment, Heading up,
             bool is_tangent_at_point)
      : Base(plane, a, segment, up),
        a_(this->y_of(a)),
        b_(this->y_of(b)),
        u_(this->x_of(b)),
        v_(this->rise_of(b)),
        is_level_(plane.sign_along(up, a, b) == ZERO),
        is_tangent_at_point_(is_tangent_at_point) {}

  auto chord() const { return squared(u_) + squared(v_); }
  auto radicand() const { return a_ * b_ * chord(); }

  Length a_;
  Length b_;
  Length u_;
  Length v_;
  bool is_level_;             // v = 0
  bool is_tangent_at_point_;  // D = 0
};

}  // namespace orthosdg::detail
