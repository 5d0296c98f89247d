#pragma once

#include <orthosdg/diagram/geometry.h>

#include "io/gds_library.h"

namespace orthosdg::io {

/// The counter-clockwise outline of a PATH. Mitres are not yet rounded. It may overlap itself.
Ring path_outline(const Gds_element& path);

}  // namespace orthosdg::io
