// Turns one layer of a chip's hierarchy into merged shapes. Each tile expands only the rings near
// it, so the unmerged layer is never in memory as a whole.
#pragma once

#include "layout/expression/derived_layer.h"
#include "layout/layout.h"
#include "layout/limits.h"
#include "layout/shape_assembler.h"

#include <functional>
#include <vector>

namespace orthosdg::detail::io {

/// Boxes that cover the plane, each with about limits.merge_tile_segments. Throws Content_error,
/// before expanding anything, if the layer is over the limits.
std::vector<Box> merge_tiles(const Derived_layer& flat, const Limits& limits);

/// The shapes that some of those tiles complete, as by assembled_shapes.
Shape_store merged_shapes(const Derived_layer& layer, const std::vector<Box>& tiles,
                          Loose_outline& loose, const std::function<void(double)>& progress);

/// One layer of a cell and all below it, merged tile by tile. progress(share) may be called from
/// several threads at once.
Layout flatten_layer(const Library& library, const Derived_layer& flat, const Limits& limits,
                     const std::function<void(double)>& progress);

}  // namespace orthosdg::detail::io
