// What must be known about a polygon as a whole before it is cut into tiles.
#pragma once

#include <orthosdg/number/rational.h>

#include "store/shape_store.h"

#include <vector>

namespace orthosdg::detail {

/// The places of their outer rings, in order.
std::vector<Index> polygons_without_area(const Shape_store& shapes);

/// Twice the area that it covers, also if it crosses itself.
Rational doubled_covered_area(const Polygon& polygon);

}  // namespace orthosdg::detail
