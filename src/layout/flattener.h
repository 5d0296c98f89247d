#pragma once

#include "layout/flat_layer.h"
#include "layout/layout.h"
#include "layout/limits.h"
#include "layout/merged_part.h"

#include <functional>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// Boxes that cover the plane, each with about limits.merge_tile_segments. Throws Content_error,
/// before expanding anything, if the layer is over the limits. `name` is for that message.
std::vector<Box> merge_tiles(const Flat_layer& layer, const Limits& limits,
                             const std::string& name);

Merged_part merge_tile(const Flat_layer& layer, const Box& tile);

/// One layer of a cell and all below it, merged tile by tile. progress(share) may be called from
/// several threads at once.
Layout flatten_layer(const Library& library, const std::string& cell, Layer layer,
                     const Limits& limits, const std::function<void(double)>& progress);

}  // namespace orthosdg::detail::io
