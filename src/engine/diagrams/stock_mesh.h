#pragma once

#include "engine/diagrams/computation.h"

#include <vector>

namespace orthosdg::detail {

/// With CGAL's default traits and range insertion, which may crash or hang.
Mesh build_mesh_with_stock_traits(const std::vector<Shape>& shapes, Graph_figures& figures);

}  // namespace orthosdg::detail
