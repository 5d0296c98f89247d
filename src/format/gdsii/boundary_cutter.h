// A GDSII boundary has no holes and a limited number of points, so a polygon must be cut to fit.
#pragma once

#include <orthosdg/geometry/polygon.h>

#include <cstddef>
#include <vector>

namespace orthosdg::detail::io {

/// Rings without holes that together cover the polygon once, each with at most `most_points`. The
/// polygon's points are whole numbers, its outer ring runs counter-clockwise and its holes do not.
/// A hole hangs on a cut of no width. Where a large polygon is split, the new points are rounded.
std::vector<Ring> boundaries_of(Polygon polygon, std::size_t most_points);

}  // namespace orthosdg::detail::io
