// Exact turns among plain points. Every other test in planar/ is built from these.
#pragma once

#include <orthosdg/circle/turn.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <cstddef>

namespace orthosdg::detail {

/// POSITIVE if the way from a through b to c turns left, and ZERO if they are on one line.
ORTHOSDG_INLINED inline Sign turn(Point a, Point b, Point c) {
  return quick_turn(position_of(a), position_of(b), position_of(c));
}

/// POSITIVE if the direction of b is to the left of that of a.
inline Sign turn_between(const Segment& a, const Segment& b) {
  return turn_between(position_of(a.from), position_of(a.to), position_of(b.from),
                      position_of(b.to));
}

/// The turn at a point of a ring, between the nearest points before and after that differ from it.
/// The ring needs size() and operator[].
template <class Any_ring, class Place>
Sign turn_at(const Any_ring& ring, Place corner) {
  const auto neighbour = [&](Place step) {
    Place i = (corner + step) % ring.size();
    while (i != corner && ring[i] == ring[corner]) i = (i + step) % ring.size();
    return ring[i];
  };
  return turn(neighbour(ring.size() - 1), ring[corner], neighbour(1));
}

/// The area decides unless rounding could have changed its sign. Then the turn at the least point
/// does, which is exact unless the ring touches itself there.
inline bool is_counter_clockwise(Range<Point> ring) {
  // The area is a sum of n products of up to reach², each rounded a few times and added n times.
  constexpr double eight_roundings = 0x1p-50;
  if (ring.size() < 3) return false;
  double reach = 0;
  for (const Point p : ring) reach = std::max(reach, magnitude(p - ring[0]));
  const double size = signed_area_of(ring);
  const double span = reach * static_cast<double>(ring.size());
  if (std::abs(size) > eight_roundings * span * span + underflow_bound) return size > 0;
  const Sign corner = turn_at(
      ring, static_cast<std::size_t>(std::min_element(ring.begin(), ring.end()) - ring.begin()));
  return corner == ZERO ? size > 0 : corner == POSITIVE;
}

}  // namespace orthosdg::detail
