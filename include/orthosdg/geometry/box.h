/// \file
/// Boxes with sides along the axes.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/geometry/point.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace orthosdg {

/// A box with sides along the axes, which belong to it. The default box is empty.
struct Box {
  Point low{HUGE_VAL, HUGE_VAL};     ///< The corner with the least x and y.
  Point high{-HUGE_VAL, -HUGE_VAL};  ///< The corner with the greatest x and y.

  /// It holds no point. A box without width or height does hold some.
  bool is_empty() const { return !(low.x <= high.x && low.y <= high.y); }
  /// The point is inside or on a side.
  bool contains(Point p) const {
    return low.x <= p.x && p.x <= high.x && low.y <= p.y && p.y <= high.y;
  }
  /// Its size along x, which is negative for the default box.
  double width() const { return high.x - low.x; }
  /// Its size along y, which is negative for the default box.
  double height() const { return high.y - low.y; }
  /// A copy with each side moved out by the margin, or in by a negative one.
  Box grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }

  /// Grows just enough to contain the point.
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

/// They have a point in common, if only on their sides.
inline bool meet(const Box& a, const Box& b) {
  return (int{a.low.x <= b.high.x} & int{b.low.x <= a.high.x} & int{a.low.y <= b.high.y} &
          int{b.low.y <= a.high.y}) != 0;
}

/// Their sides may touch.
inline bool encloses(const Box& outer, const Box& inner) {
  return outer.contains(inner.low) && outer.contains(inner.high);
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

/// The part that both hold, which may be empty.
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

#include <orthosdg/impl/restore_min_max.h>
