#pragma once

#include "store/outline_index.h"

#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Shapes that touch or overlap are in one group, and some that only lie within another's box too.
struct Touching_groups {
  /// By shape.
  std::vector<Index> group_of;
  /// By group, in order.
  std::vector<std::vector<Index>> members;
};

/// Nothing if one group has most of the segments, or if the shapes' boxes are too entangled to
/// tell.
std::optional<Touching_groups> touching_groups(const Outline_index& index);

}  // namespace orthosdg::detail
