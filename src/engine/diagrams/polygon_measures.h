// What must be known about a polygon as a whole before it is cut into tiles.
#pragma once

#include <orthosdg/diagram/flaw.h>

#include "store/shape_store.h"

#include <vector>

namespace orthosdg::detail {

/// Takes the polygons without area out of the shapes, and returns them as flaws.
std::vector<Flaw> leave_out_empty_polygons(Shape_store& shapes);

}  // namespace orthosdg::detail
