#pragma once

#include "layout/library.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <random>
#include <vector>

namespace orthosdg::detail::io {

/// How often edges cross, from a seeded sample of them. Merging makes a corner of each crossing,
/// so a few thousand wires in a mesh can fill any memory, and counting them all would be as slow.
class Crossing_estimate {
 public:
  explicit Crossing_estimate(double edge_count) : share_(std::min(1.0, sample_size / edge_count)) {}

  void add(const Grid_ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (static_cast<double>(random_()) > share_ * std::minstd_rand::max()) continue;
      const Grid_point& a = ring[i];
      const Grid_point& b = ring[(i + 1) % ring.size()];
      sample_.push_back(a.x < b.x ? Edge{a, b} : Edge{b, a});
    }
  }

  /// Three standard deviations below the estimate.
  double at_least() && {
    std::sort(sample_.begin(), sample_.end(),
              [](const Edge& a, const Edge& b) { return a[0].x < b[0].x; });
    double count = 0;
    for (auto a = sample_.begin(); a != sample_.end(); ++a) {
      for (auto b = a + 1; b != sample_.end() && (*b)[0].x <= (*a)[1].x; ++b)
        count += parts(*a, *b) && parts(*b, *a) ? 1 : 0;
    }
    return std::floor(std::max(0.0, count - (share_ < 1 ? 3 * std::sqrt(count) : 0)) /
                      (share_ * share_));
  }

 private:
  using Edge = std::array<Grid_point, 2>;
  static constexpr double sample_size = 8000;

  static bool parts(const Edge& line, const Edge& other) {
    const auto side = [&](const Grid_point& p) {
      return static_cast<double>(line[1].x - line[0].x) * static_cast<double>(p.y - line[0].y) -
             static_cast<double>(line[1].y - line[0].y) * static_cast<double>(p.x - line[0].x);
    };
    return side(other[0]) * side(other[1]) < 0;
  }

  double share_;
  std::minstd_rand random_;
  std::vector<Edge> sample_;
};

}  // namespace orthosdg::detail::io
