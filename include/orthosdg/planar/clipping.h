// Cutting straight lines and rings at the sides of a box.
#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/polygon.h>

#include <array>
#include <cmath>
#include <utility>

namespace orthosdg::detail {

/// The half-plane on the inner side of one side of a box.
struct Box_side {
  /// Positive inside.
  double depth_of(Point p) const { return (p.*axis - position) * inwards; }

  /// Where the way from a point inside to one outside passes the side. It is measured from the
  /// nearer of the two, so the other may be any distance away.
  Point crossing(Point inner, Point outer) const {
    if (-depth_of(outer) < depth_of(inner)) std::swap(inner, outer);
    Point cut = inner + (outer - inner) * (depth_of(inner) / (depth_of(inner) - depth_of(outer)));
    cut.*axis = position;
    return cut;
  }

  double Point::*axis;
  double position;
  /// 1 or −1.
  double inwards;
};

inline std::array<Box_side, 4> sides_of(const Box& box) {
  return {{{&Point::x, box.low.x, 1},
           {&Point::x, box.high.x, -1},
           {&Point::y, box.low.y, 1},
           {&Point::y, box.high.y, -1}}};
}

/// A ring in the box that winds around each point inside it as the given one does. Where that was
/// outside, it runs along the sides. This is the method of Sutherland and Hodgman.
inline Ring clipped_ring(Ring ring, const Box& box) {
  Box span;
  for (const Point p : ring) span.include(p);
  if (!meet(span, box)) return {};
  for (const Box_side& side : sides_of(box)) {
    if (ring.empty() || (side.depth_of(span.low) >= 0 && side.depth_of(span.high) >= 0)) continue;
    Ring kept;
    Point from = ring.back();
    for (const Point to : ring) {
      const bool is_inside = side.depth_of(to) >= 0;
      if (is_inside != (side.depth_of(from) >= 0))
        kept.push_back(is_inside ? side.crossing(to, from) : side.crossing(from, to));
      if (is_inside) kept.push_back(to);
      from = to;
    }
    ring = std::move(kept);
  }
  return ring;
}

}  // namespace orthosdg::detail
