#pragma once

#include "layout/merged_part.h"
#include "store/shape_store.h"

#include <optional>
#include <vector>

namespace orthosdg::detail::io {

/// One shape for each group of polygons that touch at points, as KLayout counts them. Each ring
/// starts at its least point. Shapes are ordered by their greatest points if the layer is
/// axis-aligned, and else by their least. Nothing if the parts' chains do not close up.
std::optional<Shape_store> assembled_shapes(std::vector<Merged_part> parts, bool is_manhattan);

}  // namespace orthosdg::detail::io
