/// \file
/// A path along a medial axis or a centre line.
#pragma once

#include <orthosdg/geometry/polygon.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace orthosdg {

/// A line, with the distance from each of its points to the input.
struct Axis_path {
  Polyline points;            ///< The line itself.
  std::vector<double> radii;  ///< For each point, its distance to the input.

  /// The sum of the lengths of its segments.
  double length() const {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
      sum += detail::length(points[i] - points[i - 1]);
    return sum;
  }
};

namespace detail {

inline void append(Axis_path& path, Point point, double radius) {
  path.points.push_back(point);
  path.radii.push_back(radius);
}

inline void reverse(Axis_path& path) {
  std::reverse(path.points.begin(), path.points.end());
  std::reverse(path.radii.begin(), path.radii.end());
}

}  // namespace detail
}  // namespace orthosdg
