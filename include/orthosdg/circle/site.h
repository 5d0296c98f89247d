#pragma once

#include <orthosdg/circle/heading.h>

#include <array>

namespace orthosdg::detail {

template <class Coordinate>
using Position = std::array<Coordinate, 2>;

/// Evaluates both halves: which one differs cannot be predicted.
template <class Coordinate>
bool coincide(const Position<Coordinate>& a, const Position<Coordinate>& b) {
  return (static_cast<int>(a[0] == b[0]) & static_cast<int>(a[1] == b[1])) != 0;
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
