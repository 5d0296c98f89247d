// Exact turns among plain points.
#pragma once

#include <orthosdg/circle/turn.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <cstddef>

namespace orthosdg::detail {

ORTHOSDG_INLINED inline Sign turn(Point a, Point b, Point c) {
  return quick_turn(position_of(a), position_of(b), position_of(c));
}

/// POSITIVE if the direction of b is to the left of that of a.
inline Sign turn_between(const Segment& a, const Segment& b) {
  return turn_between(position_of(a.from), position_of(a.to), position_of(b.from),
                      position_of(b.to));
}

/// NEGATIVE if the segment's ends are on opposite sides of the line, and ZERO if one is on it.
inline Sign sides_of_ends(const Segment& segment, const Segment& line) {
  return turn(line.from, line.to, segment.from) * turn(line.from, line.to, segment.to);
}

inline bool have_a_common_point(const Segment& a, const Segment& b) {
  return meet(a.box(), b.box()) && sides_of_ends(a, b) != POSITIVE &&
         sides_of_ends(b, a) != POSITIVE;
}

/// +1 if the segment crosses the ray from p towards +x on its way up, −1 on its way down, and else
/// 0. Over a closed path that misses p, these add up to its winding number around p.
inline int ray_crossing(Point p, Point from, Point to) {
  const bool rises = to.y > p.y;
  if (rises == (from.y > p.y) || turn(from, to, p) != (rises ? POSITIVE : NEGATIVE)) return 0;
  return rises ? 1 : -1;
}

/// The area decides unless rounding could have changed its sign. Then the turn at the least point
/// does, which is exact unless the ring touches itself there.
inline bool is_counter_clockwise(Range<Point> ring) {
  const std::size_t count = ring.size();
  if (count < 3) return false;
  double reach = 0;
  for (const Point p : ring) reach = std::max(reach, magnitude(p - ring[0]));
  const double size = signed_area_of(ring);
  const double span = reach * static_cast<double>(count);
  if (std::abs(size) > 0x1p-50 * span * span + 0x1p-1000) return size > 0;
  const auto least =
      static_cast<std::size_t>(std::min_element(ring.begin(), ring.end()) - ring.begin());
  const auto neighbour = [&](std::size_t step) {
    std::size_t i = (least + step) % count;
    while (i != least && ring[i] == ring[least]) i = (i + step) % count;
    return ring[i];
  };
  const Sign corner = turn(neighbour(count - 1), ring[least], neighbour(1));
  return corner == ZERO ? size > 0 : corner == POSITIVE;
}

}  // namespace orthosdg::detail
