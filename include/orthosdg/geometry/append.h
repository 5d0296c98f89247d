#pragma once

#include <orthosdg/geometry/compiler_hints.h>

#include <algorithm>
#include <iterator>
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

template <class Item>
void append_all(std::vector<Item>& list, std::vector<Item> more) {
  if (list.empty()) return list.swap(more);
  std::move(more.begin(), more.end(), std::back_inserter(list));
}

}  // namespace orthosdg::detail
