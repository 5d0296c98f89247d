// Cutting segments and rings at the sides of a box. The cuts are rounded.
#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/polygon.h>

#include <algorithm>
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
  /// 1 if the inside is at greater coordinates, and else −1.
  double inwards;
};

inline std::array<Box_side, 4> sides_of(const Box& box) {
  return {{{&Point::x, box.low.x, 1},
           {&Point::x, box.high.x, -1},
           {&Point::y, box.low.y, 1},
           {&Point::y, box.high.y, -1}}};
}

/// Cuts off what is outside the box, and returns false if nothing is left strictly inside. An end
/// within `snap` of a side moves onto it. The sides cut one after another, so what becomes of an
/// end depends on that point alone, and segments that meet still meet.
inline bool clip_segment(Point& a, Point& b, const Box& box, double snap) {
  for (const Box_side& side : sides_of(box)) {
    for (Point* const end : {&a, &b}) {
      if (std::abs(side.depth_of(*end)) <= snap) end->*side.axis = side.position;
    }
    if (side.depth_of(a) <= 0 && side.depth_of(b) <= 0) return false;
    if (side.depth_of(a) < 0) a = side.crossing(b, a);
    if (side.depth_of(b) < 0) b = side.crossing(a, b);
  }
  return true;
}

/// The shares of the way between which a segment is in the closed box, by the method of Liang and
/// Barsky. They are in the wrong order if it misses the box.
inline std::pair<double, double> span_inside(Point from, Point to, const Box& box) {
  double first = 0;
  double last = 1;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double run = to.*axis - from.*axis;
    if (run == 0 && (from.*axis < box.low.*axis || from.*axis > box.high.*axis)) return {1, 0};
    if (run == 0) continue;
    const auto [enters, leaves] =
        std::minmax({(box.low.*axis - from.*axis) / run, (box.high.*axis - from.*axis) / run});
    first = std::max(first, enters);
    last = std::min(last, leaves);
  }
  return {first, last};
}

/// Leaves out points far from the box, without changing how the ring winds around it.
inline Ring shortened_outside(const Ring& ring, const Box& box) {
  const auto sides_passed = [&](Point p) {
    return int{p.x < box.low.x} | int{p.x > box.high.x} << 1 | int{p.y < box.low.y} << 2 |
           int{p.y > box.high.y} << 3;
  };
  Ring kept;
  for (const Point p : ring) {
    while (kept.size() >= 2 &&
           (sides_passed(p) & sides_passed(kept.back()) & sides_passed(kept[kept.size() - 2])) != 0)
      kept.pop_back();
    kept.push_back(p);
  }
  return kept;
}

/// A ring in the box that winds around each point inside it as the given one does. Where that was
/// outside, it runs along the sides. This is the method of Sutherland and Hodgman.
inline Ring clipped_ring(Ring ring, const Box& box) {
  const Box span = box_around(ring);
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
