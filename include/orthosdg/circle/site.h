#pragma once

#include <orthosdg/circle/heading.h>
#include <orthosdg/circle/position.h>

#include <array>

namespace orthosdg::detail {

/// A diagonal heading here stands for its whole quadrant.
template <class Coordinate>
Heading heading_between(const Position<Coordinate>& from, const Position<Coordinate>& to) {
  using H = Heading;
  static constexpr std::array<H, 13> by_comparison = {
      H::none, H::east,  H::north,      H::north_east, H::west, H::none,      H::north_west,
      H::none, H::south, H::south_east, H::none,       H::none, H::south_west};
  return by_comparison[axes_below(from, to) + 4 * axes_below(to, from)];
}

/// An open segment along a heading, or a point, which is its own source and target.
template <class Coordinate>
struct Site {
  Position<Coordinate> source;
  Position<Coordinate> target;
  Heading heading;

  bool is_point() const { return heading == Heading::none; }
  bool is_segment() const { return !is_point(); }
  bool is_point_at(const Position<Coordinate>& p) const {
    return (static_cast<int>(is_point()) & static_cast<int>(coincide(source, p))) != 0;
  }
  bool ends_at(const Position<Coordinate>& p) const {
    return (static_cast<int>(coincide(source, p)) | static_cast<int>(coincide(target, p))) != 0;
  }
  Heading leaving(const Position<Coordinate>& end) const {
    return reversed_if(!coincide(source, end), heading);
  }
  const Position<Coordinate>& far_end(const Position<Coordinate>& end) const {
    return coincide(source, end) ? target : source;
  }
};

}  // namespace orthosdg::detail
