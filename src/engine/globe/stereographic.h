// The stereographic map between the unit sphere and the unit plane, which cuts it at its equator.
//
// The point (0, 0, 1) goes to the origin, and the opposite one, the pole, to infinity. Circles go
// to circles. So a disc is the image of a cap, a half-plane that of a cap with the pole on its rim,
// and the outside of a disc that of a cap which holds the pole. But the centre of a disc is not the
// image of its cap's centre.
#pragma once

#include <orthosdg/geometry/segment.h>

#include "engine/globe/vector3.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

inline Vector3 on_sphere(Point p) {
  const double square = dot(p, p);
  return Vector3{2 * p.x, 2 * p.y, 1 - square} * (1 / (1 + square));
}

/// The pole itself is taken a little aside.
inline Point on_plane(Vector3 p) {
  if (p.z >= 0) return p.xy() * (1 / (1 + p.z));
  constexpr double least_square = 1e-32;
  const Point way = dot(p.xy(), p.xy()) < least_square ? Point{std::sqrt(least_square), 0} : p.xy();
  return way * ((1 - p.z) / dot(way, way));
}

/// The unit vector along the sphere, at a point of the plane, that shows there as this unit vector.
inline Vector3 tangent_at(Point p, Point way) {
  const double share = 2 * dot(p, way) / (1 + dot(p, p));
  return {way.x - share * p.x, way.y - share * p.y, -share};
}

/// The square of a disc's centre less that of its radius, given any point of its rim. This form
/// keeps its digits for a vast disc.
inline double power_of_disc(Point centre, Point on_rim) { return dot(centre * 2 - on_rim, on_rim); }

inline Cap cap_of_disc(Point centre, double radius, double power) {
  return {Vector3{2 * centre.x, 2 * centre.y, 1 - power}.unit(), std::atan2(2 * radius, 1 + power)};
}

/// The cap with a point on its rim, whose circle has its centre at that point + way / weight. It
/// lies on the side of the way: so it is a half-plane if the weight is 0, and holds the pole if
/// that is negative.
inline Cap cap_through(Point on_rim, Point way, double weight) {
  const Point centre = on_rim * weight + way;
  const double power = dot(on_rim, on_rim) * weight + 2 * dot(on_rim, way);
  return {Vector3{2 * centre.x, 2 * centre.y, weight - power}.unit(),
          std::atan2(2 * length(way), weight + power)};
}

/// The point of a segment of the plane that is nearest to p on the sphere.
inline Point nearest_on_sphere(Vector3 p, const Segment& segment) {
  const auto [from, to] = segment;
  if (from == to) return from;
  // The line is a circle on the sphere. With the foot of the origin at the angle 0, the point at
  // the angle ψ lies √(1 + foot²)·tan(ψ/2) along the line.
  const Point way = direction_of(segment);
  const Point foot = left_normal(way) * cross(way, from);
  const double size = std::sqrt(1 + dot(foot, foot));
  const double cosine = dot(p.xy(), foot) + p.z;
  const double sine = dot(p.xy(), way) * size;
  const double radius = hypotenuse(cosine, sine);
  const double run = size * (cosine >= 0 ? sine / (radius + cosine) : (radius - cosine) / sine);
  if (dot(from, way) < run && run < dot(to, way)) return from + way * (run - dot(from, way));
  return (p - on_sphere(from)).length() <= (p - on_sphere(to)).length() ? from : to;
}

}  // namespace orthosdg::detail
