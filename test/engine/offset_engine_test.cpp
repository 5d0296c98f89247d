// Offsets through the engine, in all its modes and under the sanitizers.
#include <orthosdg/engine.h>

#include "cli/command_fixture.h"
#include "support/covering.h"
#include "support/shapes.h"

namespace orthosdg::test {
namespace {

using Offsets = Command;

std::vector<engine::Offset> passes_of(const std::vector<Shape>& shapes, engine::Options options,
                                      bool wants_arcs = false) {
  std::vector<engine::Offset> passes;
  engine::Output output;
  output.on_offset = [&](const engine::Offset& offset) { passes.push_back(offset); };
  output.wants_arcs = wants_arcs;
  options.verify = true;
  EXPECT_TRUE(
      std::get<bool>(*engine::offsets(engine::Input(shapes), output, options).find("valid")));
  return passes;
}

/// Pairs of rooms that share a wall.
std::vector<Shape> pairs_of_rooms() {
  std::vector<Shape> rooms;
  for (int row = 0; row < 5; ++row) {
    for (const int x : {0, 4, 12, 16, 24, 28})
      rooms.push_back(solid(rectangle(x, 9 * row, x + 4, 9 * row + 6)));
  }
  return rooms;
}

TEST_F(Offsets, AreTheSameInTilesAndBatches) {
  for (const int mode : {0, 1, 2}) {
    engine::Options options;
    options.apart = mode == 1;
    options.each = mode == 2;
    options.distance = {1.5, 2};
    if (!options.apart) options.distance.insert(options.distance.end(), {0, -2.5});
    const std::vector<engine::Offset> whole = passes_of(pairs_of_rooms(), options, true);
    options.tile_segments = 20;
    const std::vector<engine::Offset> tiled = passes_of(pairs_of_rooms(), options);
    ASSERT_EQ(whole.size(), options.distance.size() * (mode == 0 ? 1 : 30));
    ASSERT_EQ(tiled.size(), whole.size());
    for (std::size_t i = 0; i < whole.size(); ++i) {
      EXPECT_EQ(tiled[i].shape, mode == 0 ? no_index : i / options.distance.size());
      EXPECT_EQ(tiled[i].distance, options.distance[i % options.distance.size()]);
      EXPECT_NEAR(total_area(tiled[i].polygons), total_area(whole[i].polygons), 1e-9);
      EXPECT_EQ(whole[i].regions.empty(), whole[i].polygons.empty());
    }
    if (mode != 1) {
      EXPECT_EQ(total_area(tiled.back().polygons), mode == 0 ? 15 * 3 : 0);
    }
  }
}

TEST_F(Offsets, ClosedLinesKeepTheirNumbersInTiles) {
  std::vector<Shape> sides;
  for (int x = 0; x < 100; x += 10)
    detail::visit_ring_edges(rectangle(x, 0, x + 4, 4), [&](Point a, Point b) {
      sides.push_back(line({a, b}));
    });
  engine::Options options;
  options.distance = {1};
  options.apart = true;
  options.tile_segments = 8;
  const std::vector<engine::Offset> passes = passes_of(sides, options);
  ASSERT_EQ(passes.size(), sides.size());
  for (const engine::Offset& pass : passes)
    EXPECT_NEAR(total_area(pass.polygons), 8 + half_turn / 4, 0.01);
}

TEST_F(Offsets, ADistantPointJoinsNoLines) {
  engine::Options options;
  options.distance = {1};
  const std::vector<Shape> shapes = {line({{0, 0}, {9, 0}}), line({{0, 7}, {9, 7}}),
                                     spot({1e9, 0})};
  EXPECT_EQ(passes_of(shapes, options).at(0).polygons.size(), 3U);
}

TEST_F(Offsets, TheCommandTakesNegativeNumbers) {
  write("a.wkt", "POLYGON ((0 0, 1 0, 1 0.7, 0 0.7))");
  EXPECT_EQ(run("offset a.wkt --step -0.1 -o steps.geojson").exit_code, 0);
  EXPECT_THAT(contents("steps.geojson"), testing::HasSubstr(R"({"distance":-0.3})"));
  EXPECT_EQ(run("offset a.wkt --distance -0.3,-1 -o passes.wkt").exit_code, 0);
  EXPECT_EQ(contents("passes.wkt"),
            "POLYGON ((0.3 0.3,0.7 0.3,0.7 0.4,0.3 0.4,0.3 0.3))\nPOLYGON EMPTY\n");
  EXPECT_EQ(run("offset a.wkt --step 1 --count 200000 -o many.dxf").exit_code, 2);
}

}  // namespace
}  // namespace orthosdg::test
