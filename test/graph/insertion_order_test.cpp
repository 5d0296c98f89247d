#include <orthosdg/graph/insertion_order.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace orthosdg::test {
namespace {

TEST(InsertionOrder, HilbertCurveMovesToANeighbour) {
  std::map<std::uint32_t, std::array<int, 2>> cells;
  for (int x = 0; x < 64; ++x) {
    for (int y = 0; y < 64; ++y) cells[detail::hilbert_index(x, y)] = {x, y};
  }
  for (std::uint32_t i = 1; i < 4096; ++i) {
    EXPECT_EQ(std::abs(cells.at(i)[0] - cells.at(i - 1)[0]) +
                  std::abs(cells.at(i)[1] - cells.at(i - 1)[1]),
              1);
  }
}

TEST(InsertionOrder, TakesEachSegmentOnceAndTheLongOnesFirst) {
  std::vector<std::uint64_t> segments(3000);
  for (Index i = 0; i < segments.size(); ++i)
    segments[i] = detail::packed(i, i % 3 == 0 ? 10000 - i : i + 1);
  std::vector<std::uint32_t> order = detail::segments_in_rounds(segments);
  EXPECT_TRUE(std::is_partitioned(order.begin(), order.end(), [](Index i) { return i % 3 == 0; }));
  std::sort(order.begin(), order.end());
  std::vector<std::uint32_t> all(segments.size());
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(order, all);
}

TEST(InsertionOrder, PutsEqualPointsTogetherAtTheEndsOfTheDoubles) {
  const std::vector<detail::Position<double>> points = {
      {-5e-324, 2}, {-1e-323, 2}, {1.7e308, -1.7e308}, {0, 2}, {-5e-324, 2}, {-1.7e308, 0}, {0, 2}};
  std::vector<detail::Position<double>> sorted;
  for (const std::uint64_t entry : detail::hilbert_order(points))
    sorted.push_back(points[detail::low_half(entry)]);
  EXPECT_EQ(std::unique(sorted.begin(), sorted.end()) - sorted.begin(), 5);
}

}  // namespace
}  // namespace orthosdg::test
