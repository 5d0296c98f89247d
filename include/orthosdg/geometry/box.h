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

/// Counter-clockwise.
inline std::array<Point, 4> corners_of(const Box& box) {
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

}  // namespace detail

}  // namespace orthosdg
