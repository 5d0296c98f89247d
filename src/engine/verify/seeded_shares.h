#pragma once

#include <orthosdg/geometry/segment.h>

#include "engine/coordinates/metric.h"
#include "store/tile_splitter.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace orthosdg::detail {

/// Numbers from 0 to 1 that depend on the seed alone, and so not on threads or tiles.
class Seeded_shares {
 public:
  explicit Seeded_shares(Index seed) : drawn_(packed(seed, 0)) {}

  double next() { return scattered(drawn_++); }

  Index below(std::size_t count) { return static_cast<Index>(next() * static_cast<double>(count)); }

  Point in(const Box& box) {
    const double x = box.low.x + box.width() * next();
    return {x, box.low.y + box.height() * next()};
  }

  /// In any direction from a point of the segment, at some distance between the two given.
  Point beside(const Metric& metric, const Segment& segment, double least, double most) {
    const Point start = segment.from + (segment.to - segment.from) * next();
    const double reach = least * std::pow(std::max(most / least, 1.0), next());
    return metric.moved(start, way_at_turn(next()) * reach);
  }

  static Point way_at_turn(double share) {
    return {std::cos(2 * M_PI * share), std::sin(2 * M_PI * share)};
  }

 private:
  std::uint64_t drawn_;
};

}  // namespace orthosdg::detail
