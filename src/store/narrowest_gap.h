#pragma once

#include "store/outline_index.h"

#include <optional>

namespace orthosdg::detail {

/// The least distance between two shapes that do not overlap, which takes no diagram. Infinite if
/// there are not two, and nothing if their boxes overlap so much that a diagram would be quicker.
std::optional<double> narrowest_gap(const Outline_index& index);

}  // namespace orthosdg::detail
