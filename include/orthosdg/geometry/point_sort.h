#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

namespace orthosdg::detail {

/// The numbers below `count`, sorted by point_of(number).
///
/// Three counting passes on a coarse grid get it nearly right, in a third of the time of comparing.
/// Only the columns of that grid that they leave out of order are then sorted by comparison.
template <class Point_of>
std::vector<Index> sorted_by_point(Index count, const Point_of& point_of) {
  std::vector<Index> order(count);
  const auto is_before = [&](Index a, Index b) { return point_of(a) < point_of(b); };
  Box box;
  for (Index i = 0; i < count; ++i) box.include(point_of(i));
  // A key holds two digits for the column and one for the row, above the point's number. The
  // counts for a digit of this size fit the fastest cache.
  constexpr unsigned digit_bits = 11;
  constexpr unsigned digits = 1U << digit_bits;
  const Point scale = {(0.5 * digits * digits - 1) / box.width(), (digits - 1) / box.height()};
  if (count < digits / 2 || !std::isnormal(scale.x) || !std::isnormal(scale.y)) {
    std::iota(order.begin(), order.end(), 0);
    boost::sort::pdqsort(order.begin(), order.end(), is_before);
    return order;
  }
  std::vector<std::uint64_t> keys(count);
  std::vector<std::array<Index, digits>> starts(3);
  const auto digit_of = [](std::uint64_t key, unsigned pass) {
    return key >> (32 + digit_bits * pass) & (digits - 1);
  };
  for (Index i = 0; i < count; ++i) {
    const Point offset = point_of(i) - box.low;
    const std::uint64_t column = static_cast<std::uint32_t>(offset.x * scale.x);
    keys[i] = (column << digit_bits | static_cast<std::uint32_t>(offset.y * scale.y)) << 32 | i;
    for (unsigned pass = 0; pass < 3; ++pass) ++starts[pass][digit_of(keys[i], pass)];
  }
  std::vector<std::uint64_t> spare(count);
  for (unsigned pass = 0; pass < 3; ++pass, keys.swap(spare)) {
    std::exclusive_scan(starts[pass].begin(), starts[pass].end(), starts[pass].begin(), Index{0});
    for (const std::uint64_t key : keys) spare[starts[pass][digit_of(key, pass)]++] = key;
  }
  const auto column_of = [](std::uint64_t key) { return high_half(key) >> digit_bits; };
  for (Index first = 0, last = 0; first < count; first = last) {
    bool is_sorted = true;
    for (; last < count && column_of(keys[last]) == column_of(keys[first]); ++last) {
      order[last] = static_cast<Index>(keys[last]);
      is_sorted &= last == first || !is_before(order[last], order[last - 1]);
    }
    if (!is_sorted) boost::sort::pdqsort(order.begin() + first, order.begin() + last, is_before);
  }
  return order;
}

}  // namespace orthosdg::detail
