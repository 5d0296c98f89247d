#pragma once

#include <orthosdg/circle/turn.h>
#include <orthosdg/graph/insertion_order.h>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// Replaces segments that overlap by their union. A segment is the packed numbers of its two ends
/// among the points. The result is sorted by those numbers.
inline std::vector<std::uint64_t> with_overlaps_merged(
    std::vector<std::uint64_t> segments, const std::vector<Position<double>>& points) {
  const auto source = [&](std::uint64_t s) { return points[high_half(s)]; };
  const auto target = [&](std::uint64_t s) { return points[low_half(s)]; };
  // Orders lines by slope, and parallel ones from right to left.
  const auto compare_lines = [&](std::uint64_t a, std::uint64_t b) {
    const Sign slopes = turn_between(source(a), target(a), source(b), target(b));
    return slopes != ZERO ? slopes : turn(source(a), target(a), source(b));
  };
  for (std::uint64_t& s : segments) {
    if (target(s) < source(s)) s = packed(low_half(s), high_half(s));
  }
  std::sort(segments.begin(), segments.end(), [&](std::uint64_t a, std::uint64_t b) {
    const Sign lines = compare_lines(a, b);
    return lines != ZERO ? lines == POSITIVE : source(a) < source(b);
  });
  std::vector<std::uint64_t> merged;
  for (const std::uint64_t s : segments) {
    if (merged.empty() || compare_lines(merged.back(), s) != ZERO ||
        target(merged.back()) <= source(s)) {
      merged.push_back(s);
    } else if (target(merged.back()) < target(s)) {
      merged.back() = packed(high_half(merged.back()), low_half(s));
    }
  }
  std::sort(merged.begin(), merged.end());
  return merged;
}

}  // namespace orthosdg::detail
