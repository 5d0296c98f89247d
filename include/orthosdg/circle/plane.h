#pragma once

#include <orthosdg/circle/site.h>
#include <orthosdg/number/sign_of.h>

namespace orthosdg::detail {

/// The sign of heading·(to − from) for an axis heading: a comparison.
template <class Coordinate>
Sign sign_along_axis(Heading heading, const Position<Coordinate>& from,
                     const Position<Coordinate>& to) {
  const unsigned axis = axis_of(heading);
  const Sign forward = eighths(heading) < 4 ? POSITIVE : NEGATIVE;
  return forward * compare_values(to[axis], from[axis]);
}

/// An arithmetic that measures along headings. The circles see coordinates only through it.
template <class Arithmetic, Directions Handled>
class Plane : public Arithmetic {
 public:
  static constexpr bool has_diagonals = Handled == Directions::axes_and_diagonals;

  using Point = Position<typename Arithmetic::Coordinate>;
  using Site = detail::Site<typename Arithmetic::Coordinate>;
  using Length = Graded<typename Arithmetic::Rep, 1, 2>;

  /// heading·(to − from), which along a diagonal is √2 times the distance.
  Length along(Heading heading, const Point& from, const Point& to) {
    if constexpr (has_diagonals) {
      if (is_diagonal(heading)) {
        return step(0, step_x(heading) > 0, from, to) + step(1, step_y(heading) > 0, from, to);
      }
    }
    return step(axis_of(heading), eighths(heading) < 4, from, to);
  }

  Sign sign_along(Heading heading, const Point& from, const Point& to) {
    if constexpr (has_diagonals) {
      if (is_diagonal(heading)) return sign_of<1>(*this, along(heading, from, to));
    }
    return sign_along_axis(heading, from, to);
  }

  /// POSITIVE if p is left of the segment's line.
  Sign side(const Site& segment, const Point& p) {
    return sign_along(left_of(segment.heading), segment.source, p);
  }

  auto dx(const Point& from, const Point& to) { return this->difference(to[0], from[0]); }
  auto dy(const Point& from, const Point& to) { return this->difference(to[1], from[1]); }

 private:
  auto step(unsigned axis, bool forward, const Point& from, const Point& to) {
    return this->negated_if(!forward, this->difference(to[axis], from[axis]));
  }
};

}  // namespace orthosdg::detail
