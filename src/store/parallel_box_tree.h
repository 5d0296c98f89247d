#pragma once

#include <orthosdg/geometry/box_tree.h>

#include "store/parallel.h"

namespace orthosdg::detail {

/// A sorted tree, built on all threads if it is large.
inline Box_tree parallel_box_tree(std::vector<Box_tree::Entry> entries) {
  return Box_tree(std::move(entries), [](std::size_t count, const auto& first, const auto& second) {
    constexpr std::size_t too_few_for_a_task = 8192;
    run_both(count > too_few_for_a_task, first, second);
  });
}

}  // namespace orthosdg::detail
