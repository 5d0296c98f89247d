#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>

namespace orthosdg::detail {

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
