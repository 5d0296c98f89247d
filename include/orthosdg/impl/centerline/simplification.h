// Drops points from a centre line by the method of Douglas and Peucker. A chord also stays within
// half the radius of the points that it replaces, and so clear of the input.
#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/number/counters.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The radius must be monotone between the path's points. gap_of(point, from, to) is the distance
/// from a point to a chord.
template <class Gap_of>
Axis_path simplified(const Axis_path& path, double tolerance, const Gap_of& gap_of) {
  ORTHOSDG_ASSERT(!path.points.empty() && path.radii.size() == path.points.size());
  const auto allowed = [&](std::size_t i) {
    double most = tolerance;
    for (const double radius : {path.radii[i - 1], path.radii[i], path.radii[i + 1]}) {
      if (radius > 0) most = std::min(most, radius / 2);
    }
    return most;
  };
  Axis_path kept = {{path.points[0]}, {path.radii[0]}};
  std::size_t from = 0;
  // A point that a chord from the last kept one may go to. They wait on a stack, the nearest on
  // top.
  struct Target {
    std::size_t point;
    /// The number of splits that led to it.
    int depth;
  };
  // On a zigzag each split takes off only one corner. Past a depth that ordinary lines do not
  // reach, the split is therefore kept to the middle half, which bounds the work by n log n.
  const int deep = 4 * (1 + std::ilogb(static_cast<double>(path.points.size())));
  for (std::vector<Target> targets = {{path.points.size() - 1, 0}}; !targets.empty();) {
    const auto [to, depth] = targets.back();
    const std::size_t margin = depth > deep ? (to - from) / 4 : 0;
    std::pair<double, std::size_t> worst = {-1, to};
    bool strays = false;
    for (std::size_t i = from + 1; i < to; ++i) {
      const double gap = gap_of(path.points[i], path.points[from], path.points[to]);
      strays |= gap > allowed(i);
      if (gap > worst.first && i >= from + margin && i <= to - margin) worst = {gap, i};
    }
    counters.chord_tests += to - from;
    if (strays) {
      targets.push_back({worst.second, ++targets.back().depth});
    } else {
      append(kept, path.points[to], path.radii[to]);
      from = to;
      targets.pop_back();
    }
  }
  return kept;
}

inline Axis_path simplified(const Axis_path& path, double tolerance) {
  return simplified(path, tolerance,
                    [](Point p, Point from, Point to) { return distance_to_segment(p, from, to); });
}

}  // namespace orthosdg::detail
