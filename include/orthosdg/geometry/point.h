#pragma once

#include <orthosdg/geometry/compiler_hints.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace orthosdg {

struct Point {
  double x = 0;
  double y = 0;

  // Both coordinates are always compared: a branch between them could not be predicted.
  friend bool operator==(Point a, Point b) { return (int{a.x == b.x} & int{a.y == b.y}) != 0; }
  friend bool operator!=(Point a, Point b) { return !(a == b); }
  friend bool operator<(Point a, Point b) {
    return (int{a.x < b.x} | (int{a.x <= b.x} & int{a.y < b.y})) != 0;
  }
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
};

namespace detail {

/// As the predicates take it.
inline std::array<double, 2> position_of(Point p) { return {p.x, p.y}; }

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline Point left_normal(Point a) { return {-a.y, a.x}; }

/// std::hypot only where the squares would leave the range of doubles: it is slow.
inline double hypotenuse(double a, double b) {
  const double square = a * a + b * b;
  return square > 1e-280 && square < 1e280 ? std::sqrt(square) : std::hypot(a, b);
}

inline double length(Point a) { return hypotenuse(a.x, a.y); }

ORTHOSDG_INLINED inline Point unit(Point a) {
  const double size = length(a);
  return size == 0 ? Point{1, 0} : Point{a.x / size, a.y / size};
}

inline double magnitude(Point p) { return std::max(std::abs(p.x), std::abs(p.y)); }

}  // namespace detail

}  // namespace orthosdg
