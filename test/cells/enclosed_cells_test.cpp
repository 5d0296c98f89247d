#include <orthosdg/enclosed_cells.h>

#include "support/tiling_checks.h"

namespace orthosdg::test {
namespace {

TEST(EnclosedCells, GoOnlyToTheShapesThatReachIn) {
  const Shape abutting = solid(rectangle(10, 0, 12, 4));
  const Shape crossing = solid(rectangle(-2, 0, 2, 4));
  const Shape inside = solid(rectangle(4, 0, 5, 4));
  const std::vector<Enclosed_cell> cells =
      enclosed_cells({abutting, crossing, inside}, {{rectangle(0, 0, 10, 4), {}}}, 0.01);
  ASSERT_EQ(cells.size(), 2U);
  EXPECT_EQ(cells[0].shape, 1U);
  EXPECT_EQ(total_area(cells[0].polygons), 12);
  EXPECT_EQ(total_area(cells[1].polygons), 28);
}

TEST(EnclosedCells, ShareThePointsOfTheirStreets) {
  const Multi_polygon south = {{{{0, 0}, {40, 0}, {40, 27}, {0, 17}}, {}}};
  const Multi_polygon north = {{{{0, 17}, {40, 27}, {40, 45}, {0, 45}}, {}}};
  const std::vector<Shape> houses = {solid(rectangle(5, 5, 9, 9)), solid(rectangle(25, 8, 29, 12)),
                                     solid(rectangle(8, 30, 12, 34)),
                                     solid(rectangle(30, 33, 34, 37))};
  std::set<std::pair<Point, Point>> lone_sides;
  for (const std::vector<Enclosed_cell>& cells : cells_by_enclosure(houses, {south, north}, 0.01)) {
    ASSERT_EQ(cells.size(), 2U);
    for (const Enclosed_cell& cell : cells) {
      detail::visit_ring_edges(cell.polygons.at(0).outer, [&](Point from, Point to) {
        if (lone_sides.erase({to, from}) == 0) lone_sides.insert({from, to});
      });
    }
  }
  for (const auto& [from, to] : lone_sides) {
    const Point middle = (from + to) * 0.5;
    EXPECT_FALSE((Box{{0, 0}, {40, 45}}.grown(-1e-9).contains(middle)));
  }
}

}  // namespace
}  // namespace orthosdg::test
