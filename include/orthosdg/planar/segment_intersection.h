// The ways in which two segments can meet. All tests are exact.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/turn.h>

namespace orthosdg::detail {

/// The point is on the segment, or is one of its ends.
inline bool lies_on(Point p, const Segment& segment) {
  return segment.box().contains(p) && turn(segment.from, segment.to, p) == ZERO;
}

/// NEGATIVE if the segment's ends are on opposite sides of the line, and ZERO if one is on it.
inline Sign sides_of_ends(const Segment& segment, const Segment& line) {
  return turn(line.from, line.to, segment.from) * turn(line.from, line.to, segment.to);
}

/// They have just one common point, which is an end of neither.
inline bool cross_properly(const Segment& a, const Segment& b) {
  return sides_of_ends(a, b) == NEGATIVE && sides_of_ends(b, a) == NEGATIVE;
}

inline bool have_a_common_point(const Segment& a, const Segment& b) {
  return meet(a.box(), b.box()) && sides_of_ends(a, b) != POSITIVE &&
         sides_of_ends(b, a) != POSITIVE;
}

/// For segments that have length: do they meet anywhere but at ends of both? Equal segments do not
/// count.
inline bool intersect(const Segment& a, const Segment& b) {
  if (!meet(a.box(), b.box())) return false;
  for (const auto& [shared, end] : {a, Segment{a.to, a.from}}) {
    if (shared != b.from && shared != b.to) continue;
    const Point other_end = shared == b.from ? b.to : b.from;
    return end != other_end && (shared < end) == (shared < other_end) &&
           turn(shared, end, other_end) == ZERO;
  }
  return sides_of_ends(b, a) != POSITIVE && sides_of_ends(a, b) != POSITIVE;
}

}  // namespace orthosdg::detail
