#pragma once

#include <orthosdg/geometry/axis_path.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

inline double distance_to_chord(Point p, Point from, Point to) {
  const Point along = unit(to - from);
  return length(p - from - along * std::clamp(dot(along, p - from), 0.0, length(to - from)));
}

/// The method of Douglas and Peucker. A chord also stays well within the discs of the points that
/// it replaces, and so clear of the input. The radius must be monotone between the path's points.
inline Axis_path simplified(const Axis_path& path, double tolerance) {
  const auto allowed = [&](std::size_t i) {
    double most = tolerance;
    for (const double radius : {path.radii[i - 1], path.radii[i], path.radii[i + 1]}) {
      if (radius > 0) most = std::min(most, radius / 2);
    }
    return most;
  };
  Axis_path kept = {{path.points[0]}, {path.radii[0]}};
  std::size_t from = 0;
  for (std::vector<std::size_t> targets = {path.points.size() - 1}; !targets.empty();) {
    const std::size_t to = targets.back();
    std::pair<double, std::size_t> worst = {0, to};
    bool strays = false;
    for (std::size_t i = from + 1; i < to; ++i) {
      const double gap = distance_to_chord(path.points[i], path.points[from], path.points[to]);
      strays |= gap > allowed(i);
      if (gap > worst.first) worst = {gap, i};
    }
    if (strays) {
      targets.push_back(worst.second);
    } else {
      append(kept, path.points[to], path.radii[to]);
      from = to;
      targets.pop_back();
    }
  }
  return kept;
}

}  // namespace orthosdg::detail
