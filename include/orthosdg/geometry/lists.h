#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/range.h>

#include <cstddef>
#include <numeric>
#include <vector>

namespace orthosdg::detail {

/// One list for each key, in one array.
template <class T>
class Lists {
 public:
  Lists() = default;

  /// for_each(add) must call add(key, item) for every item, and do the same when run again.
  template <class For_each>
  Lists(std::size_t keys, const For_each& for_each) : starts_(keys + 2) {
    for_each([&](Index key, const T& /*item*/) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each([&](Index key, const T& item) { items_[starts_[key + 1]++] = item; });
  }

  void reserve(std::size_t keys, std::size_t items) {
    starts_.reserve(keys + 1);
    items_.reserve(items);
  }

  /// Appends the next key's list, for which fill(add) calls add(item).
  template <class Fill>
  void append(const Fill& fill) {
    fill([&](const T& item) { items_.push_back(item); });
    starts_.push_back(items_.size());
  }

  Range<T> operator[](Index key) const {
    if (items_.empty()) return {nullptr, nullptr};
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

 private:
  std::vector<std::size_t> starts_ = {0};
  std::vector<T> items_;
};

}  // namespace orthosdg::detail
