#pragma once

#include <orthosdg/circle/plane.h>

#include <utility>

namespace orthosdg::detail {

/// The Voronoi circle of three points A, B, C. From A, its centre is (X, Y) / 2w.
template <class Plane>
class Ppp_circle {
  using Point = typename Plane::Point;
  using Step = Difference<typename Plane::Rep>;

 public:
  static constexpr int point_degree = 4;
  static constexpr int line_degree = 6;

  Ppp_circle(Plane& plane, const Point& a, const Point& b, const Point& c) : plane_(plane), a_(a) {
    const Step bx = plane.dx(a, b);
    const Step by = plane.dy(a, b);
    const Step cx = plane.dx(a, c);
    const Step cy = plane.dy(a, c);
    const auto b2 = squared(bx) + squared(by);
    const auto c2 = squared(cx) + squared(cy);
    w_ = bx * cy - by * cx;
    x_ = b2 * cy - c2 * by;
    y_ = c2 * bx - b2 * cx;
  }

  Sign point(const Point& p) const {
    const Step x = plane_.dx(a_, p);
    const Step y = plane_.dy(a_, p);
    return sign_of<point_degree>(plane_, w_ * (squared(x) + squared(y)) - (x_ * x + y_ * y));
  }

  Sign centre(Heading heading, const Point& p) const {
    return sign_of<3>(plane_, projected(heading) - twice(w_ * plane_.along(heading, a_, p)));
  }

  Sign line(Heading heading, const Point& p) const {
    const Heading normal = left_of(heading);
    const auto wh = w_ * plane_.along(normal, a_, p);
    return sign_of<line_degree>(
        plane_, four_times(wh * (wh - projected(normal))) - squared(projected(heading)));
  }

  Position<double> construct() const {
    const typename Plane::Real scale = real_of(plane_, twice(w_));
    return {plane_.displaced(a_[0], real_of(plane_, x_) / scale),
            plane_.displaced(a_[1], real_of(plane_, y_) / scale)};
  }

 private:
  auto projected(Heading h) const {
    return plane_.constant(step_x(h)) * x_ + plane_.constant(step_y(h)) * y_;
  }

  Plane& plane_;
  const Point& a_;
  Graded<typename Plane::Rep, 2, 4> w_;
  Graded<typename Plane::Rep, 3, 7> x_;
  Graded<typename Plane::Rep, 3, 7> y_;
};

}  // namespace orthosdg::detail
