#pragma once

#include <orthosdg/circle/plane.h>

namespace orthosdg::detail {

/// The circle of radius zero at a point that ends both of its segments.
template <class Plane>
class Corner_circle {
  using Point = typename Plane::Point;

 public:
  Corner_circle(Plane& plane, const Point& corner) : plane_(plane), corner_(corner) {}

  Sign point(const Point& p) const { return coincide(corner_, p) ? ZERO : POSITIVE; }

  Sign centre(Heading heading, const Point& p) const {
    return plane_.sign_along(heading, p, corner_);
  }

  Sign line(Heading heading, const Point& p) const {
    return centre(left_of(heading), p) == ZERO ? ZERO : POSITIVE;
  }

  Position<double> construct() const {
    const typename Plane::Real zero(0);
    return {plane_.displaced(corner_[0], zero), plane_.displaced(corner_[1], zero)};
  }

 private:
  Plane& plane_;
  const Point& corner_;
};

}  // namespace orthosdg::detail
