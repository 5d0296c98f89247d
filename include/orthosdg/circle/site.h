#pragma once

#include <orthosdg/circle/heading.h>
#include <orthosdg/circle/position.h>
#include <orthosdg/number/extensions.h>

#include <array>

namespace orthosdg::detail {

/// A diagonal heading here stands for its whole quadrant.
template <class Coordinate>
Heading heading_between(const Position<Coordinate>& from, const Position<Coordinate>& to) {
  using H = Heading;
  static constexpr std::array<H, 13> by_comparison = {
      H::none, H::east,  H::north,      H::north_east, H::west, H::none,      H::north_west,
      H::none, H::south, H::south_east, H::none,       H::none, H::south_west};
  return by_comparison[static_cast<unsigned>(axes_below(from, to) + 4 * axes_below(to, from))];
}

template <class Coordinate>
struct Site_parts {
  using Point = Position<Coordinate>;
  using Heading = detail::Heading;
  static constexpr Heading no_heading = Heading::none;
};

/// An open segment along a heading, or a point, which is its own source and target.
template <class Coordinate>
struct Site {
  using Point = typename Site_parts<Coordinate>::Point;
  using Heading = typename Site_parts<Coordinate>::Heading;
  static constexpr Heading no_heading = Site_parts<Coordinate>::no_heading;

  Point source;
  Point target;
  Heading heading;

  bool is_point() const { return is_none(heading); }
  bool is_segment() const { return !is_point(); }
  bool is_point_at(const Point& p) const {
    return (static_cast<int>(is_point()) & static_cast<int>(coincide(source, p))) != 0;
  }
  ORTHOSDG_INLINED bool ends_at(const Point& p) const {
    return (static_cast<int>(coincide(source, p)) | static_cast<int>(coincide(target, p))) != 0;
  }
  ORTHOSDG_INLINED Heading leaving(const Point& end) const {
    return reversed_if(!coincide(source, end), heading);
  }
  const Point& far_end(const Point& end) const { return coincide(source, end) ? target : source; }
};

template <class Coordinate>
using Point_in = typename Site<Coordinate>::Point;
template <class Coordinate>
using Heading_in = typename Site<Coordinate>::Heading;

}  // namespace orthosdg::detail
