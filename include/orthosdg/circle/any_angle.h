// Sites in any direction. They offer what those along the eight headings do, under the same names.
#pragma once

#include <orthosdg/circle/site.h>

#include <array>
#include <cmath>
#include <cstdint>

namespace orthosdg::detail {

/// Stands in the place of a coordinate type, for sites in any direction that doubles define.
struct Any_angle {};

/// Two different points of a line.
using Line_points = std::array<Position<double>, 2>;

/// Two lines that are not parallel. crossing_of() makes one.
struct Crossing {
  std::array<Line_points, 2> lines;
  /// From the first point of the first line to where they meet, and bounds on its errors.
  Position<double> offset;
  Position<double> error;
};

/// An input point, or the place where two lines cross.
struct Spot {
  bool is_input() const { return crossing == nullptr; }

  /// For a crossing, the first point of its first line.
  Position<double> base;
  const Crossing* crossing = nullptr;
};

/// A crossing in doubles. The error holds for each coordinate, and may be infinite.
struct Rough_point {
  Position<double> place;
  double error = 0;
};

inline Rough_point rough_place(const Spot& spot) {
  if (spot.is_input()) return {spot.base};
  const auto& [lines, offset, error] = *spot.crossing;
  const Position<double> place = {spot.base[0] + offset[0], spot.base[1] + offset[1]};
  const double all = error[0] + error[1] + 0x1p-51 * (std::abs(place[0]) + std::abs(place[1]));
  return std::isfinite(all) ? Rough_point{place, all} : Rough_point{spot.base, HUGE_VAL};
}

/// The direction from one point to another, or the normal to its left.
struct Direction {
  enum class Kind : std::uint8_t { along, normal, none };

  Position<double> from;
  Position<double> to;
  Kind kind;
};

inline Direction reversed_if(bool reverse, const Direction& d) {
  return reverse ? Direction{d.to, d.from, d.kind} : d;
}

inline Direction left_of(const Direction& d) {
  return d.kind == Direction::Kind::along ? Direction{d.from, d.to, Direction::Kind::normal}
                                          : Direction{d.to, d.from, Direction::Kind::along};
}

inline Direction right_of(const Direction& d) { return reversed_if(true, left_of(d)); }

inline bool is_none(const Direction& d) { return d.kind == Direction::Kind::none; }

/// A segment's heading holds two points of its line, which may lie beyond its ends.
template <>
struct Site_parts<Any_angle> {
  using Point = Spot;
  using Heading = Direction;
  static constexpr Direction no_heading = {{}, {}, Direction::Kind::none};
};

/// An input segment, or with equal ends a point.
inline Site<Any_angle> any_angle_site(const Position<double>& source,
                                      const Position<double>& target, bool is_segment) {
  return {{source},
          {target},
          {source, target, is_segment ? Direction::Kind::along : Direction::Kind::none}};
}

}  // namespace orthosdg::detail
