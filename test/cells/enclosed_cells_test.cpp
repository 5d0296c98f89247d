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

}  // namespace
}  // namespace orthosdg::test
