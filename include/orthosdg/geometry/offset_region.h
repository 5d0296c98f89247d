/// \file
/// An offset as it truly is: loops of straight pieces and circular arcs.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace orthosdg {

/// The part of an offset that one site is nearest to: a parallel to a segment, or an arc about a
/// point.
struct Offset_piece {
  Point from;  ///< Where the piece before it ends.
  Point to;    ///< For a whole circle, the same point.
  /// The angle in radians that an arc turns through, counter-clockwise if positive. Else 0.
  double sweep;
  /// The ends of the segment, or twice the arc's centre.
  std::array<Point, 2> site;
  /// The shape that the site is a part of, by its place in the input.
  Index shape;

  /// False if it is straight.
  bool is_arc() const { return sweep != 0; }
};

/// It is closed, and has its region on the left.
using Offset_loop = std::vector<Offset_piece>;

/// One connected part of an offset.
struct Offset_region {
  Offset_loop outer;               ///< Counter-clockwise.
  std::vector<Offset_loop> holes;  ///< Clockwise.
};

/// Where the chords lie that stand for an arc.
enum class Chords : std::uint8_t {
  inscribed,     ///< Their ends are on the arc.
  conservative,  ///< They touch it from outside, and so are never nearer to the input.
};

/// Positive for a counter-clockwise loop. It is that of the true arcs.
inline double signed_area(const Offset_loop& loop) {
  double doubled = 0;
  for (const Offset_piece& piece : loop) {
    const Point start = loop[0].from;
    if (!piece.is_arc()) {
      doubled += detail::cross(piece.from - start, piece.to - start);
      continue;
    }
    const Point radius = piece.from - piece.site[0];
    doubled += detail::cross(piece.site[0] - start, piece.to - piece.from) +
               detail::dot(radius, radius) * piece.sweep;
  }
  return doubled / 2;
}

/// Less its holes.
inline double area(const Offset_region& region) {
  double sum = signed_area(region.outer);
  for (const Offset_loop& hole : region.holes) sum += signed_area(hole);
  return sum;
}

namespace detail {

/// The outer loop, and then the holes. The region may be const.
template <class Region, class Visitor>
void visit_loops_of(Region& region, const Visitor& visit) {
  visit(region.outer);
  for (auto& hole : region.holes) visit(hole);
}

}  // namespace detail
}  // namespace orthosdg
