/// \file
/// Points of the plane, which also serve as vectors.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/geometry/compiler_hints.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace orthosdg {

/// A point or a vector. Its coordinates are taken as exact.
struct Point {
  double x = 0;  ///< Grows to the right.
  double y = 0;  ///< Grows upwards.

  // Both coordinates are always compared: a branch between them could not be predicted.

  /// Both coordinates are equal, with no tolerance.
  friend bool operator==(Point a, Point b) { return (int{a.x == b.x} & int{a.y == b.y}) != 0; }
  /// A coordinate differs.
  friend bool operator!=(Point a, Point b) { return !(a == b); }
  /// Orders by x, and then by y.
  friend bool operator<(Point a, Point b) {
    return (int{a.x < b.x} | (int{a.x <= b.x} & int{a.y < b.y})) != 0;
  }
  /// The sum of two vectors.
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  /// The vector from b to a.
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  /// The vector scaled by k.
  friend Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
};

namespace detail {

/// As the predicates take it.
inline std::array<double, 2> position_of(Point p) { return {p.x, p.y}; }

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline Point left_normal(Point a) { return {-a.y, a.x}; }

inline constexpr double full_turn = 6.283185307179586;

/// A square between these has neither overflowed nor lost digits to underflow.
inline constexpr double least_safe_square = 1e-280;
inline constexpr double greatest_safe_square = 1e280;

/// std::hypot only where the squares would leave the range of doubles: it is slow.
inline double hypotenuse(double a, double b) {
  const double square = a * a + b * b;
  return square > least_safe_square && square < greatest_safe_square ? std::sqrt(square)
                                                                     : std::hypot(a, b);
}

inline double length(Point a) { return hypotenuse(a.x, a.y); }

ORTHOSDG_INLINED inline Point unit(Point a) {
  const double size = length(a);
  return size == 0 ? Point{1, 0} : Point{a.x / size, a.y / size};
}

/// The size of the larger coordinate, which sets the scale of rounding errors.
inline double magnitude(Point p) { return std::max(std::abs(p.x), std::abs(p.y)); }

}  // namespace detail

}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
