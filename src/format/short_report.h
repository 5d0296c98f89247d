// What the writers are given about critical area, in the user's units.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <array>
#include <cstddef>
#include <functional>
#include <vector>

namespace orthosdg::detail::io {

/// Two neighbouring shapes.
struct Hot_spot {
  std::array<Index, 2> shapes;
  /// An estimate of their share of the average critical area.
  double area;
  double spacing;
  /// Where they come closest.
  std::array<Point, 2> nearest;
};

struct Short_report {
  std::vector<double> radii;
  double peak;
  Critical_area critical;
  /// The worst first.
  std::vector<Hot_spot> hot_spots;
  /// For a picture of the box with this many columns and rows, from the top left: the chance that a
  /// defect there makes a short.
  std::function<std::vector<double>(std::size_t columns, std::size_t rows)> chances;
};

}  // namespace orthosdg::detail::io
