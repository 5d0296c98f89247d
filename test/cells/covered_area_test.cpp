// The exact area of flawed polygons, against a sum over vertical slabs.
#include <orthosdg/planar/covered_area.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

namespace orthosdg::test {
namespace {

/// Between the x of two neighbouring corners or crossings, the covered height is linear in x.
detail::Rational doubled_area_by_slabs(const Polygon& polygon) {
  using detail::Rational;
  std::vector<std::pair<detail::Segment, std::size_t>> edges;
  std::size_t rings = 0;
  detail::visit_rings(polygon, [&](const Ring& ring, detail::Path_role /*role*/) {
    detail::visit_ring_edges(ring, [&](Point a, Point b) { edges.push_back({{a, b}, rings}); });
    ++rings;
  });
  std::set<Rational> stops;
  for (const auto& [a, ring] : edges) {
    stops.insert(a.from.x);
    for (const auto& [b, other_ring] : edges) {
      if (!cross_properly(a, b)) continue;
      stops.insert(detail::exact_crossing({{{a.from.x, a.from.y}, {a.to.x, a.to.y}}},
                                          {{{b.from.x, b.from.y}, {b.to.x, b.to.y}}})[0]);
    }
  }
  const std::vector<Rational> xs(stops.begin(), stops.end());
  Rational sum(0);
  for (std::size_t slab = 1; slab < xs.size(); ++slab) {
    const Rational x = (xs[slab - 1] + xs[slab]) / 2;
    std::vector<std::pair<Rational, std::size_t>> heights;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const auto [from, to] = edges[i].first;
      const detail::Exact_point step = detail::exact_step(from, to);
      if ((x < from.x) != (x < to.x))
        heights.emplace_back((x - from.x) * step[1] / step[0] + from.y, i);
    }
    std::sort(heights.begin(), heights.end());
    std::vector<int> windings(rings);
    for (std::size_t k = 1; k < heights.size(); ++k) {
      const auto& [edge, ring] = edges[heights[k - 1].second];
      windings[ring] += edge.from.x < edge.to.x ? 1 : -1;
      if (windings[0] != 0 &&
          std::all_of(windings.begin() + 1, windings.end(), [](int w) { return w == 0; }))
        sum += (heights[k].first - heights[k - 1].first) * (xs[slab] - xs[slab - 1]) * 2;
    }
  }
  return sum;
}

TEST(CoveredArea, IsExactForRingsThatCrossTouchAndOverlap) {
  for (unsigned seed = 0; seed < 150 * effort(); ++seed) {
    std::mt19937 random(seed);
    // A small grid makes ties, and tenths turn many of them into near ties.
    const unsigned size = 3 + seed % 5;
    const double step = seed % 3 == 0 ? 0.1 : 1;
    const auto coordinate = [&] { return step * static_cast<double>(random() % size); };
    const auto random_ring = [&](std::size_t count) {
      Ring ring(count);
      for (Point& p : ring) p = {coordinate(), coordinate()};
      return ring;
    };
    Polygon polygon = {random_ring(random() % 11), {}};
    while (random() % 2 == 0 && polygon.holes.size() < 2) polygon.holes.push_back(random_ring(4));
    const detail::Rational expected = doubled_area_by_slabs(polygon);
    EXPECT_TRUE(detail::doubled_covered_area(polygon) == expected) << seed;
    EXPECT_EQ(detail::has_area(polygon), expected > 0) << seed;
  }
}

}  // namespace
}  // namespace orthosdg::test
