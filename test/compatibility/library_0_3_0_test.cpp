// A program written against what release 0.3.0 added: do not adapt it.
#include <orthosdg/centerline.h>
#include <orthosdg/enclosed_cells.h>
#include <orthosdg/offset.h>

#include <gtest/gtest.h>

#include <algorithm>

namespace release_0_3_0 {

using namespace orthosdg;

Shape slab(double x0, double y0, double x1, double y1) {
  return {{}, {}, {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, {}}}};
}

TEST(Release030, OffsetsAPocket) {
  const Offsetter pocket({slab(0, 0, 10, 4)});
  EXPECT_EQ(pocket.depth(), 2);
  EXPECT_EQ(area(pocket.polygons(-1, 0.01, Chords::inscribed).at(0)), 16);
  const Offset_region grown = pocket.regions(1).at(0);
  EXPECT_TRUE(grown.holes.empty());
  EXPECT_EQ(std::count_if(grown.outer.begin(), grown.outer.end(),
                          [](const Offset_piece& piece) { return piece.is_arc(); }),
            4);
}

TEST(Release030, SharesSeveralEnclosuresAndJoinsPoints) {
  const std::vector<std::vector<Enclosed_cell>> cells = cells_by_enclosure(
      {slab(1, 1, 2, 2)}, {slab(0, 0, 4, 4).polygons, slab(4, 0, 6, 4).polygons}, 0.01);
  EXPECT_EQ(cells.at(0).at(0).shape, 0U);
  EXPECT_EQ(cells.at(1).at(0).shape, no_index);
  Centerline_options options;
  options.through = {{0, 1}, {6, 2}};
  EXPECT_EQ(
      centerlines(make_diagram({slab(0, 0, 10, 2)}), 0.01, options).at(0).paths.at(0).length(), 7);
}

}  // namespace release_0_3_0
