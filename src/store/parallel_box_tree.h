#pragma once

#include <orthosdg/geometry/box_tree.h>

#include "store/parallel.h"

namespace orthosdg::detail {

/// A sorted tree, built on all threads if it is large.
inline Box_tree parallel_box_tree(std::vector<Box_tree::Entry> entries) {
  return Box_tree(std::move(entries), [](std::size_t count, const auto& first, const auto& second) {
    run_both(count > 8192, first, second);
  });
}

}  // namespace orthosdg::detail
