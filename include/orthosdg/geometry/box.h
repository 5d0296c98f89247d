#pragma once

#include <orthosdg/geometry/point.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace orthosdg {

/// Closed. The default is empty.
struct Box {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};

  bool is_empty() const { return !(low.x <= high.x && low.y <= high.y); }
  bool contains(Point p) const {
    return low.x <= p.x && p.x <= high.x && low.y <= p.y && p.y <= high.y;
  }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  Box grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }

  void include(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
};

namespace detail {

inline double magnitude(const Box& box) {
  return box.is_empty() ? 0 : std::max(magnitude(box.low), magnitude(box.high));
}
inline Point clamped(Point p, const Box& box) {
  return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
}

inline bool meet(const Box& a, const Box& b) {
  return (int{a.low.x <= b.high.x} & int{b.low.x <= a.high.x} & int{a.low.y <= b.high.y} &
          int{b.low.y <= a.high.y}) != 0;
}

inline Box box_between(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

template <class Points>
Box box_around(const Points& points) {
  Box box;
  for (const Point p : points) box.include(p);
  return box;
}

/// The least box that holds both.
inline Box joined(const Box& a, const Box& b) {
  return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
          {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

inline Box shared_by(const Box& a, const Box& b) {
  return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
          {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

inline Point centre_of(const Box& box) { return box.low * 0.5 + box.high * 0.5; }

inline constexpr Box whole_plane = {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};

/// Counter-clockwise.
inline std::array<Point, 4> corners_of(const Box& box) {
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

}  // namespace detail

}  // namespace orthosdg
