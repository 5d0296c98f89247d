// Comparisons of points. For doubles they take both axes at once and no branch, as none of these
// could be predicted.
#pragma once

#include <orthosdg/number/extensions.h>

#include <array>
#include <cstring>

namespace orthosdg::detail {

template <class Coordinate>
using Position = std::array<Coordinate, 2>;

template <class Coordinate>
bool coincide(const Position<Coordinate>& a, const Position<Coordinate>& b) {
  return a[0] == b[0] && a[1] == b[1];
}

/// Bit i is set if a is below b along axis i.
template <class Coordinate>
int axes_below(const Position<Coordinate>& a, const Position<Coordinate>& b) {
  return static_cast<int>(a[0] < b[0]) | static_cast<int>(a[1] < b[1]) << 1;
}

inline Lanes lanes_of(const Position<double>& p) {
  Lanes lanes;
  std::memcpy(&lanes, p.data(), sizeof lanes);
  return lanes;
}

/// Stored in one piece: reading two separate stores as one would stall.
inline Position<double> position_of(Lanes lanes) {
  Position<double> p;
  std::memcpy(p.data(), &lanes, sizeof lanes);
  return p;
}

template <class Cgal_point>
Position<double> position_of(const Cgal_point& p) {
  return position_of(Lanes{p.x(), p.y()});
}

inline bool coincide(const Position<double>& a, const Position<double>& b) {
  return equal_lanes(lanes_of(a), lanes_of(b)) == 3;
}

inline int axes_below(const Position<double>& a, const Position<double>& b) {
  return lesser_lanes(lanes_of(a), lanes_of(b));
}

inline Position<double> lower_corner(const Position<double>& a, const Position<double>& b) {
  return position_of(least_of(lanes_of(a), lanes_of(b)));
}

inline Position<double> upper_corner(const Position<double>& a, const Position<double>& b) {
  return position_of(greatest_of(lanes_of(a), lanes_of(b)));
}

}  // namespace orthosdg::detail
