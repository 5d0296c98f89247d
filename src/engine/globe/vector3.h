// Vectors in space. Those of length 1 are the points of the sphere.
#pragma once

#include <orthosdg/geometry/point.h>

#include <cmath>

namespace orthosdg::detail {

struct Vector3 {
  friend Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vector3 operator*(Vector3 a, double k) { return {a.x * k, a.y * k, a.z * k}; }
  friend bool operator==(Vector3 a, Vector3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }

  Point xy() const { return {x, y}; }
  double dot(Vector3 b) const { return x * b.x + y * b.y + z * b.z; }
  Vector3 cross(Vector3 b) const {
    return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x};
  }
  double length() const { return std::sqrt(dot(*this)); }
  Vector3 unit() const { return *this * (1 / length()); }
  /// Less its part along a unit vector.
  Vector3 across(Vector3 way) const { return *this - way * dot(way); }

  double x;
  double y;
  double z;
};

/// The distance of two points of the sphere, in radians. It is accurate at any size.
inline double arc_between(Vector3 a, Vector3 b) {
  return 2 * std::atan2((a - b).length(), (a + b).length());
}

/// The points of the sphere within a distance of one. That is in radians.
struct Cap {
  Vector3 centre;
  double radius;
};

}  // namespace orthosdg::detail
