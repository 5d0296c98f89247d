#pragma once

#include <orthosdg/geometry/compiler_hints.h>

#include <utility>
#include <vector>

namespace orthosdg::detail {

/// For hot loops. With push_back, GCC builds a struct on the stack field by field and then loads it
/// whole, which stalls the processor.
template <class T>
ORTHOSDG_INLINED inline void append(std::vector<T>& items,
                                    typename std::vector<T>::value_type item) {
  items.emplace_back() = std::move(item);
}

}  // namespace orthosdg::detail
