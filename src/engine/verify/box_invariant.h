#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/shape.h>

#include "format/results.h"

#include <algorithm>

namespace orthosdg::detail {

/// Every job checks that its results lie in their box, which also rules out a NaN. Degrees that
/// pass the antimeridian come back a turn away.
inline void ensure_in_box(const io::Results& results, const Box& box, bool is_in_degrees) {
  const Box allowed = box.grown(resolution_share * (is_in_degrees ? 360 : magnitude(box)));
  const Point turn = {is_in_degrees ? 360.0 : 0.0, 0};
  const auto check = [&](Point p) {
    ensure(allowed.contains(p) || allowed.contains(p + turn) || allowed.contains(p - turn),
           "each result lies in its box");
  };
  const auto check_all = [&](const Polyline& line) {
    std::for_each(line.begin(), line.end(), check);
  };
  for (const io::Drawn_edge& edge : results.edges) check_all(edge.path.points);
  for (const Shape_border& border : results.borders) check_all(border.points);
  for (const io::Drawn_centerline& line : results.centerlines) {
    for (const Axis_path& path : line.paths) check_all(path.points);
  }
  for (const io::Drawn_cell& cell : results.cells) {
    for (const Polygon& polygon : cell.polygons) visit_corners(polygon, check);
  }
  for (const io::Drawn_offset& offset : results.offsets) {
    for (const Polygon& polygon : offset.polygons) visit_corners(polygon, check);
  }
}

}  // namespace orthosdg::detail
