#pragma once

#include <orthosdg/geometry/index.h>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace orthosdg::detail {

/// How often the outline of each cell winds around one point. Those that are zero are not stored.
///
/// True cells tile the plane, so one number is 1 and the others are 0. Rounding may swap or cross
/// their outlines, and within its reach others turn up, but they still sum to 1.
class Winding_numbers {
 public:
  using Entry = std::pair<Index, int>;

  void add(Index cell, int amount) {
    auto entry = std::partition_point(entries_.begin(), entries_.end(),
                                      [&](const Entry& other) { return other.first < cell; });
    if (entry == entries_.end() || entry->first != cell) entry = entries_.emplace(entry, cell, 0);
    if ((entry->second += amount) == 0) entries_.erase(entry);
  }

  void add(const Winding_numbers& other, int factor) {
    for (const auto& [cell, number] : other) add(cell, number * factor);
  }

  /// Moves the point across an edge between two cells, `times` times from its left to its right.
  void cross(const std::array<Index, 2>& left_and_right, int times) {
    if (times == 0) return;
    add(left_and_right[0], -times);
    add(left_and_right[1], times);
  }

  /// The earliest cell with a positive number, or no_index.
  Index owner() const {
    const Entry* const found =
        std::find_if(begin(), end(), [](const Entry& e) { return e.second > 0; });
    return found == end() ? no_index : found->first;
  }

  const Entry* begin() const { return entries_.data(); }
  const Entry* end() const { return entries_.data() + entries_.size(); }

 private:
  boost::container::small_vector<Entry, 4> entries_;
};

}  // namespace orthosdg::detail
