#pragma once

#include <orthosdg/engine/options.h>

namespace orthosdg::detail {

/// Throws engine::Error, naming the option.
void check_options(const engine::Options& options);

}  // namespace orthosdg::detail
