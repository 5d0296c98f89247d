// A chip's PATH is a centre line with a width and a kind of end. All later steps want a ring.
#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/library.h"

namespace orthosdg::detail::io {

/// The counter-clockwise outline of a PATH. It may overlap itself.
Ring path_outline(const Element& path);

}  // namespace orthosdg::detail::io
