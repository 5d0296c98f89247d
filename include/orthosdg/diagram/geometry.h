// The plain geometry that diagrams are made from and turned into.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <tuple>
#include <vector>

namespace orthosdg {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point a, Point b) { return a.x == b.x && a.y == b.y; }
  friend bool operator!=(Point a, Point b) { return !(a == b); }
  friend bool operator<(Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); }
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
};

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

using Polyline = std::vector<Point>;

/// Either orientation. Repeating the first point at the end is optional, and results do not.
using Ring = std::vector<Point>;

struct Polygon {
  Ring outer;
  std::vector<Ring> holes;
};

struct Shape {
  std::vector<Point> points;
  std::vector<Polyline> lines;
  std::vector<Polygon> polygons;
};

/// Positive for a counter-clockwise ring.
inline double signed_area(const Ring& ring) {
  double doubled = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    doubled += a.x * b.y - a.y * b.x;
  }
  return doubled / 2;
}

inline double area(const Polygon& polygon) {
  double sum = std::abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) sum -= std::abs(signed_area(hole));
  return sum;
}

namespace detail {

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline Point left_normal(Point a) { return {-a.y, a.x}; }

/// std::hypot only where the squares would leave the range of doubles: it is slow.
inline double hypotenuse(double a, double b) {
  const double square = a * a + b * b;
  return square > 1e-280 && square < 1e280 ? std::sqrt(square) : std::hypot(a, b);
}

inline double length(Point a) { return hypotenuse(a.x, a.y); }

inline Point unit(Point a) {
  const double size = length(a);
  return size == 0 ? Point{1, 0} : Point{a.x / size, a.y / size};
}

inline double magnitude(Point p) { return std::max(std::abs(p.x), std::abs(p.y)); }
inline double magnitude(const Box& box) {
  return box.is_empty() ? 0 : std::max(magnitude(box.low), magnitude(box.high));
}
inline Point clamped(Point p, const Box& box) {
  return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
}

enum class Path_role : std::uint8_t { line, outer_ring, hole };

/// Calls visit(points, role) for each point, line and ring of the shape, in that order.
template <class Visitor>
void visit_paths(const Shape& shape, const Visitor& visit) {
  for (const Point p : shape.points) visit(Polyline{p}, Path_role::line);
  for (const Polyline& line : shape.lines) visit(line, Path_role::line);
  for (const Polygon& polygon : shape.polygons) {
    visit(polygon.outer, Path_role::outer_ring);
    for (const Ring& hole : polygon.holes) visit(hole, Path_role::hole);
  }
}

/// Calls visit(from, to) for each segment of non-zero length, or once with equal ends for a path
/// that is a single point.
template <class Visitor>
void visit_steps(const Polyline& path, Path_role role, const Visitor& visit) {
  if (path.empty()) return;
  bool has_moved = false;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (path[i - 1] == path[i]) continue;
    visit(path[i - 1], path[i]);
    has_moved = true;
  }
  if (!has_moved || (role != Path_role::line && path.back() != path[0]))
    visit(path.back(), path[0]);
}

template <class Visitor>
void visit_steps(const std::vector<Shape>& shapes, const Visitor& visit) {
  for (const Shape& shape : shapes) {
    visit_paths(shape,
                [&](const Polyline& path, Path_role role) { visit_steps(path, role, visit); });
  }
}

}  // namespace detail

inline Box extent(const std::vector<Shape>& shapes) {
  Box box;
  detail::visit_steps(shapes, [&](Point from, Point to) {
    box.include(from);
    box.include(to);
  });
  return box;
}

}  // namespace orthosdg
