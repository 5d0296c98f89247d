// Refuses a layer whose edges cross so often that merging it would fill the memory.
#pragma once

#include <orthosdg/planar/segment_intersection.h>

#include "layout/errors.h"
#include "layout/limits.h"
#include "layout/units.h"
#include "store/stored_path.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {

/// How often `total` edges cross, from a sample of them: three standard deviations below the
/// estimate. Merging makes a corner of each crossing, so a few thousand wires in a mesh can fill
/// any memory, and counting them all would be as slow.
inline double least_crossings(std::vector<Segment> sample, double total) {
  for (Segment& edge : sample) {
    if (edge.to.x < edge.from.x) std::swap(edge.from, edge.to);
  }
  std::sort(sample.begin(), sample.end(),
            [](const Segment& a, const Segment& b) { return a.from.x < b.from.x; });
  double count = 0;
  for (auto a = sample.begin(); a != sample.end(); ++a) {
    for (auto b = a + 1; b != sample.end() && b->from.x <= a->to.x; ++b)
      count += meet(a->box(), b->box()) && cross_properly(*a, *b) ? 1 : 0;
  }
  if (count == 0) return 0;
  const double share = static_cast<double>(sample.size()) / total;
  return std::floor(std::max(0.0, count - (share < 1 ? 3 * std::sqrt(count) : 0)) /
                    (share * share));
}

inline constexpr std::size_t crossing_sample_size = 2000;

/// Fewer edges than this cannot cross too often.
inline constexpr double few_edges = 500;

inline Message segment_limit_advice(const Limits& limits) {
  return "the limit of " + std::to_string(limits.flattened_segments) + "; raise it with " +
         option_name("max_segments");
}

/// Throws Content_error. Crossings leave holes, and each takes the memory of about ten segments.
inline void check_crossings(double crossings, const Limits& limits) {
  if (10 * crossings <= static_cast<double>(limits.flattened_segments)) return;
  throw Content_error::anywhere("the layer's edges cross at least " + number_text(crossings) +
                                " times, so merging could make more segments than " +
                                segment_limit_advice(limits));
}

}  // namespace orthosdg::detail::io
