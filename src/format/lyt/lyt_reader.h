#pragma once

#include "layout/stack/technology.h"

#include <string>

namespace orthosdg::detail::io {

/// From the bytes of a KLayout technology file. Throws Content_error.
Technology read_technology(std::string bytes);

}  // namespace orthosdg::detail::io
