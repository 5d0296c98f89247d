// The engine links the core. A unit of the same program may still use the headers alone.
#include <orthosdg/cells.h>
#include <orthosdg/engine.h>

#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(MixedProgram, GetsTheSameCellsFromTheHeadersAndFromTheEngine) {
  const std::vector<Shape> shapes = {solid(rectangle(1, 1, 4, 3)), spot({7, 2})};
  engine::Options options;
  options.clip = Box{{0, 0}, {10, 10}};
  options.tolerance = 0.01;
  std::vector<double> areas;
  const auto on_cell = [&](Index /*shape*/, const Multi_polygon& cell) {
    areas.push_back(area(cell.at(0)));
  };
  engine::cells(engine::Input(shapes), {{}, {}, on_cell}, options);
  const std::vector<Multi_polygon> cells = shape_cells(make_diagram(shapes), *options.clip, 0.01);
  ASSERT_EQ(areas.size(), 2U);
  for (const Index shape : {0U, 1U}) EXPECT_NEAR(area(cells[shape].at(0)), areas[shape], 1e-9);
}

}  // namespace
}  // namespace orthosdg::test
