// A biased randomised insertion order: random rounds of growing size keep the expected work
// near-linear, and a Hilbert curve within each round keeps it local. The randomness is a hash.
#pragma once

#include <orthosdg/circle/site.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/number/extensions.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace orthosdg::detail {

/// The place of a cell of a 2¹⁶ × 2¹⁶ grid along the Hilbert curve.
inline std::uint32_t hilbert_index(std::uint32_t x, std::uint32_t y) {
  // By orientation and four bits of each coordinate: eight bits of index and the next orientation.
  static constexpr auto steps = [] {
    std::array<std::uint16_t, 1024> table{};
    for (unsigned key = 0; key < table.size(); ++key) {
      unsigned swapped = key >> 8 & 1;
      unsigned mirrored = key >> 9;
      unsigned index = 0;
      for (int bit = 3; bit >= 0; --bit) {
        const unsigned right = (key >> (swapped != 0 ? bit : bit + 4) & 1) ^ mirrored;
        const unsigned upper = (key >> (swapped != 0 ? bit + 4 : bit) & 1) ^ mirrored;
        index = index << 2 | (3 * right ^ upper);
        swapped ^= upper ^ 1;
        mirrored ^= (upper ^ 1) & right;
      }
      table[key] = static_cast<std::uint16_t>(mirrored << 9 | swapped << 8 | index);
    }
    return table;
  }();
  std::uint32_t index = 0;
  std::uint32_t step = 0;
  for (int shift = 12; shift >= 0; shift -= 4) {
    step = steps[(step & 0x300) | (x >> shift & 15) << 4 | (y >> shift & 15)];
    index = index << 8 | (step & 255);
  }
  return index;
}

/// Sorts entries, whose low halves index the points, along a Hilbert curve; equal points end up
/// adjacent. A crowded grid cell is sorted again on a grid of its own, so outliers do no harm.
template <class Points>
void hilbert_sort(const Points& points, std::uint64_t* first, std::uint64_t* last) {
  const auto point = [&](std::uint64_t entry) -> const auto& { return points[low_half(entry)]; };
  if (last - first < 3) return;
  Position<double> low = point(*first);
  Position<double> high = low;
  for (const std::uint64_t* entry = first; entry != last; ++entry) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      low[axis] = std::min(low[axis], point(*entry)[axis]);
      high[axis] = std::max(high[axis], point(*entry)[axis]);
    }
  }
  if (coincide(low, high)) return;
  // Halving avoids overflow, but would lose the smallest subnormals.
  const double scale = std::isfinite((high[0] - low[0]) + (high[1] - low[1])) ? 1 : 0.5;
  const auto offset = [&](const Position<double>& p, std::size_t axis) {
    return scale == 1 ? p[axis] - low[axis] : p[axis] * scale - low[axis] * scale;
  };
  // The points at the two ends of the longer side get different cells, so the recursion ends.
  const double size = std::max(offset(high, 0), offset(high, 1));
  for (std::uint64_t* entry = first; entry != last; ++entry) {
    const auto cell = [&](std::size_t axis) {
      return static_cast<std::uint32_t>(offset(point(*entry), axis) / size * 65535);
    };
    *entry = packed(hilbert_index(cell(0), cell(1)), low_half(*entry));
  }
  boost::sort::pdqsort_branchless(first, last);
  while (first != last) {
    std::uint64_t* const cell_end = std::find_if(
        first, last, [&](std::uint64_t entry) { return high_half(entry) != high_half(*first); });
    hilbert_sort(points, first, cell_end);
    first = cell_end;
  }
}

/// Entries whose low halves index the points along a Hilbert curve.
template <class Points>
std::vector<std::uint64_t> hilbert_order(const Points& points) {
  std::vector<std::uint64_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  hilbert_sort(points, order.data(), order.data() + order.size());
  return order;
}

/// The round of a number, counted back from the last, among rounds that grow by 2 to the `bits`.
inline std::size_t random_round(std::uint64_t number, int bits) {
  number = (number + 1) * 0x9E3779B97F4A7C15;
  number = (number ^ number >> 32) * 0xD6E8FEB86659FD93;
  return static_cast<std::size_t>(leading_zeros(number | 1) / bits);
}

/// The numbers below count, by falling round_of(number) and then increasing. There are 64 rounds.
template <class Round_of>
std::vector<std::uint32_t> in_rounds(std::size_t count, const Round_of& round_of) {
  std::array<std::size_t, 64> next{};
  for (std::size_t i = 0; i < count; ++i) ++next[round_of(i)];
  std::exclusive_scan(next.rbegin(), next.rend(), next.rbegin(), std::size_t{0});
  std::vector<std::uint32_t> order(count);
  for (std::size_t i = 0; i < count; ++i)
    order[next[round_of(i)]++] = static_cast<std::uint32_t>(i);
  return order;
}

/// Each round is 32 times the last. A smaller factor is less local.
inline constexpr int round_bits = 5;

inline std::vector<std::uint32_t> in_random_rounds(std::size_t count) {
  return in_rounds(count, [](std::size_t i) { return random_round(i, round_bits); });
}

/// For segments that are packed places along the Hilbert curve. Within a round, each wire of a bus
/// digs through all that lies before the next wire of an earlier round. So long segments come
/// first, in rounds that grow by only 4.
inline std::vector<std::uint32_t> segments_in_rounds(const std::vector<std::uint64_t>& segments) {
  constexpr std::uint32_t points_between_far_ends = 1024;
  constexpr std::size_t rounds_of_short_ones = 64 / round_bits + 1;
  return in_rounds(segments.size(), [&](std::size_t i) {
    const auto [first, last] = std::minmax({high_half(segments[i]), low_half(segments[i])});
    return last - first > points_between_far_ends ? rounds_of_short_ones + random_round(i, 2)
                                                  : random_round(i, round_bits);
  });
}

}  // namespace orthosdg::detail
