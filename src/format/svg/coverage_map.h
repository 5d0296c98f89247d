#pragma once

#include <orthosdg/geometry/point.h>

#include "store/shape_store.h"

#include <cstddef>
#include <functional>
#include <vector>

namespace orthosdg::detail::io {

/// For each pixel, row by row: the share of it that the polygons cover. to_pixels(point) places a
/// point of theirs, with y running down.
std::vector<float> coverage_map(const Shape_store& shapes, std::size_t columns, std::size_t rows,
                                const std::function<Point(Point)>& to_pixels);

}  // namespace orthosdg::detail::io
