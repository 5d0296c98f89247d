// A program written against what release 0.2.0 added: do not adapt it.
#include <orthosdg/engine.h>
#include <orthosdg/engine/option_table.h>
#include <orthosdg/engine/shape_table.h>

#include <gtest/gtest.h>

namespace engine_release_0_2_0 {

using namespace orthosdg;
using Kind = engine::Shape_table::Kind;

engine::Input two_points() {
  return engine::input_of({{{1, 1}, {3, 1}}, {{0, 1, Kind::point}, {1, 1, Kind::point}}, 2});
}

TEST(Engine020, TakesAndGivesArrays) {
  EXPECT_EQ(engine::read(two_points()).shapes.points.at(1), (Point{3, 1}));
  EXPECT_TRUE(engine::crs_runs(two_points()).empty());
  EXPECT_TRUE(engine::names_degrees("EPSG:4326"));
  const engine::Diagram_arrays arrays = engine::diagram(two_points());
  EXPECT_EQ(arrays.sites.size(), 2U);
  EXPECT_EQ(arrays.edge_vertices.at(0)[0], no_index);
  EXPECT_EQ(arrays.is_primary.at(0), 1);
}

TEST(Engine020, SharesEnclosures) {
  engine::Options options;
  options.enclosures =
      engine::input_of({{{0, 0}, {6, 0}, {6, 2}, {0, 2}}, {{0, 4, Kind::outer_ring}}, 1});
  std::vector<double> areas;
  engine::Output output;
  output.on_enclosed_cell = [&](Index /*shape*/, Index /*enclosure*/, const Multi_polygon& cell) {
    areas.push_back(area(cell.at(0)));
  };
  engine::cells(two_points(), output, options);
  EXPECT_EQ(areas, (std::vector<double>{4, 8}));
}

TEST(Engine020, DescribesItsOptionsAndErrors) {
  EXPECT_FALSE(engine::job_table().empty());
  EXPECT_FALSE(engine::option_table().empty());
  engine::Options options;
  options.min_width = -1;
  try {
    engine::check_options(options);
    ADD_FAILURE();
  } catch (const engine::Error& error) {
    EXPECT_EQ(error.diagnostic().kind, "bad option");
    EXPECT_EQ(error.diagnostic().options.at(0).option, "min_width");
  }
}

}  // namespace engine_release_0_2_0
