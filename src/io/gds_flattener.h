#pragma once

#include "io/gds_library.h"
#include "io/layout.h"

#include <cstdint>
#include <string>

namespace orthosdg::io {

/// One layer of a cell and all below it, merged. Throws Content_error, before expanding anything,
/// if that has more than max_segments edges.
Layout flatten_layer(const Gds_library& library, const std::string& cell, Gds_layer layer,
                     std::uint64_t max_segments);

}  // namespace orthosdg::io
