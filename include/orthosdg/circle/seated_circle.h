#pragma once

#include <orthosdg/circle/plane.h>

#include <array>

namespace orthosdg::detail {

/// What all circles with a segment site share: a frame turned so that the circle sits on that
/// segment. x runs from the anchor and y from the segment's line, so the centre is (xK, r).
/// A diagonal frame is also magnified by √2, which changes no sign.
///
/// Circle supplies linear(α, β, g), the sign of α·xK + β·r − g, and whether the anchor is on it.
template <class Plane, class Circle>
class Seated_circle {
 protected:
  using Point = typename Plane::Point;
  using Site = typename Plane::Site;
  using Length = typename Plane::Length;
  using Real = typename Plane::Real;

 public:
  Sign centre(Heading heading, const Point& p) const {
    const Heading n = in_frame(heading);
    return circle().linear(plane_.constant(step_x(n)), plane_.constant(step_y(n)),
                           offset(heading, p));
  }

  /// The sign of n·(K − p) − |n|·r, for the normal n that faces the circle.
  Sign line(Heading heading, const Point& p) const {
    const Heading normal = left_of(heading);
    Sign side = Circle::passes_through_anchor ? plane_.sign_along(normal, p, anchor_) : ZERO;
    if (side == ZERO) side = centre(normal, p);
    const Heading facing = reversed_if(side == NEGATIVE, normal);
    const Heading n = in_frame(facing);
    const auto alpha = plane_.constant(step_x(n));
    const auto g = offset(facing, p);
    if constexpr (Plane::has_diagonals) {
      if (is_diagonal(n)) {
        return circle().linear(alpha, make_surd(plane_.constant(step_y(n)), plane_.constant(-1)),
                               g);
      }
    }
    return circle().linear(alpha, plane_.constant(step_y(n) - 1), g);
  }

 protected:
  /// `up` is the seat's normal towards the circle.
  Seated_circle(Plane& plane, const Point& anchor, const Site& seat, Heading up)
      : plane_(plane), anchor_(anchor), on_seat_(seat.source), up_(up) {}

  Plane& measure() const { return plane_; }
  Length x_of(const Point& p) const { return plane_.along(right_of(up_), anchor_, p); }
  Length y_of(const Point& p) const { return plane_.along(up_, on_seat_, p); }
  Length rise_of(const Point& p) const { return plane_.along(up_, anchor_, p); }

  /// The point at (x, rise) from the anchor, in the input's coordinates.
  Position<double> placed(const Real& x, const Real& rise) const {
    const Real magnification(is_diagonal(up_) ? 2 : 1);
    const Real up_x(step_x(up_));
    const Real up_y(step_y(up_));
    return {plane_.displaced(anchor_[0], (rise * up_x + x * up_y) / magnification),
            plane_.displaced(anchor_[1], (rise * up_y - x * up_x) / magnification)};
  }

 private:
  const Circle& circle() const { return static_cast<const Circle&>(*this); }
  Heading in_frame(Heading heading) const { return turned(Heading::north, angle(up_, heading)); }

  /// The heading's vector in the frame, times the coordinates of p there.
  Graded<typename Plane::Rep, 1, 6> offset(Heading heading, const Point& p) const {
    const Heading n = in_frame(heading);
    if constexpr (Plane::has_diagonals) {
      if (is_diagonal(n))
        return plane_.constant(step_x(n)) * x_of(p) + plane_.constant(step_y(n)) * y_of(p);
    }
    const std::array<const Point*, 2> origins = {&anchor_, &on_seat_};
    return plane_.along(heading, *origins[axis_of(n)], p);
  }

  Plane& plane_;
  const Point& anchor_;
  const Point& on_seat_;
  Heading up_;
};

}  // namespace orthosdg::detail
