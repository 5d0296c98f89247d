#pragma once

#include "layout/layout.h"
#include "layout/library.h"

#include <cstdint>
#include <string>

namespace orthosdg::detail::io {

/// One layer of a cell and all below it, merged. Throws Content_error, before expanding anything,
/// if that has more than max_segments edges.
Layout flatten_layer(const Library& library, const std::string& cell, Layer layer,
                     std::uint64_t max_segments);

}  // namespace orthosdg::detail::io
