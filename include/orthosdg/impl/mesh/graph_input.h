// From shapes or segments to what a graph is built from.
#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/graph/bulk_input.h>

#include <vector>

namespace orthosdg::detail {

inline Bulk_input input_of(const std::vector<Shape>& shapes) {
  Bulk_input input;
  visit_segments(shapes, [&](Point from, Point to) { input.add(Segment{from, to}); });
  return input;
}

/// A point has equal ends.
inline Bulk_input input_of(const std::vector<Segment>& segments) {
  Bulk_input input;
  for (const Segment& segment : segments) input.add(segment);
  return input;
}

}  // namespace orthosdg::detail
