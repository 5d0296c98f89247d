#include "engine/tiling/cell_stitcher.h"
#include "support/shapes.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

/// Of polygons to the west and to the east of a seam at x = 5, which has these mendable cuts.
Multi_polygon stitched_halves(const std::vector<Ring>& rings, const std::vector<Point>& cuts) {
  const Box clip = {{0, 0}, {10, 10}};
  std::vector<detail::Cell_fragment> fragments;
  for (const Ring& ring : rings) {
    const bool is_west = std::min_element(ring.begin(), ring.end())->x < 5;
    fragments.push_back(
        {0, {ring, {}}, {is_west ? Box{{0, 0}, {5, 10}} : Box{{5, 0}, {10, 10}}, clip}, cuts});
  }
  return detail::stitched({fragments.data(), fragments.data() + fragments.size()});
}

TEST(Stitcher, TakesOutOnlyTheCutsThatAreMendable) {
  const std::vector<Ring> halves = {rectangle(2, 2, 5, 8), rectangle(5, 2, 7, 8)};
  EXPECT_EQ(stitched_halves(halves, {{5, 2}, {5, 8}}).at(0).outer, rectangle(2, 2, 7, 8));
  EXPECT_EQ(stitched_halves(halves, {{5, 8}}).at(0).outer,
            (Ring{{2, 2}, {5, 2}, {7, 2}, {7, 8}, {2, 8}}));
}

TEST(Stitcher, ClosesAHoleThatTheSeamHadOpened) {
  const Ring west = {{1, 1}, {5, 1}, {5, 3}, {3, 3}, {3, 7}, {5, 7}, {5, 9}, {1, 9}};
  const Multi_polygon cell = stitched_halves({west, rectangle(5, 1, 9, 9)}, {});
  ASSERT_EQ(cell.size(), 1U);
  EXPECT_THAT(cell[0].holes, testing::ElementsAre(Ring{{3, 3}, {3, 7}, {5, 7}, {5, 3}}));
  EXPECT_EQ(area(cell[0]), 56);
}

TEST(Stitcher, ClosesAHoleWhereTwoFragmentsTouchAwayFromTheSeam) {
  const Ring lower = {{2, 5}, {2, 1}, {5, 1}, {5, 3}};
  const Ring upper = {{2, 5}, {5, 7}, {5, 9}, {2, 9}};
  const Multi_polygon cell = stitched_halves({lower, upper, rectangle(5, 1, 9, 9)}, {});
  ASSERT_EQ(cell.size(), 1U);
  EXPECT_THAT(cell[0].holes, testing::ElementsAre(Ring{{2, 5}, {5, 7}, {5, 3}}));
  EXPECT_EQ(area(cell[0]), 50);
}

TEST(Stitcher, KeepsApartPolygonsThatShareOnlyAPoint) {
  EXPECT_EQ(stitched_halves({rectangle(2, 2, 5, 5), rectangle(5, 5, 7, 8)}, {}).size(), 2U);
}

}  // namespace
}  // namespace orthosdg::test
