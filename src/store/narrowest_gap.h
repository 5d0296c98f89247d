#pragma once

#include "store/outline_index.h"

#include <array>
#include <optional>

namespace orthosdg::detail {

/// The least distance between two shapes that do not overlap, which takes no diagram. Infinite if
/// there are not two, and nothing if their boxes overlap so much that a diagram would be quicker.
std::optional<double> narrowest_gap(const Outline_index& index);

/// The points where the outlines of two shapes come closest, if that is less than `bound` apart.
std::optional<Segment> gap_under(const Outline_index& index, std::array<Index, 2> shapes,
                                 double bound);

}  // namespace orthosdg::detail
