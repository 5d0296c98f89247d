#include "cli/command_fixture.h"

namespace orthosdg::test {
namespace {

// At 60° north on WGS 84, a degree of longitude has 55,800 m and one of latitude 111,412 m.
TEST_F(Command, MeasuresDegreesInMetres) {
  write("a.wkt", "POLYGON ((25 60, 25.02 60, 25.02 60.001, 25 60.001))");
  const json line = features("centerline a.wkt --geographic").at(0);
  EXPECT_NEAR(line["properties"]["radius"][0], 55.706, 0.01);
  EXPECT_NEAR(line["properties"]["length"], 1116 - 111.412, 0.1);
  EXPECT_NEAR(line["geometry"]["coordinates"][0][1], 60.0005, 1e-6);
}

TEST_F(Command, CutsCellsAtTheAntimeridian) {
  write("a.wkt", "POINT (179.99 60)\nPOINT (-179.97 60)");
  EXPECT_NEAR(summary("borders a.wkt --geographic")["least_spacing"], 2232, 0.1);
  const json cells = features("cells a.wkt --geographic --clip 179.9,59.9,-179.9,60.1");
  ASSERT_EQ(cells.at(0)["geometry"]["type"], "MultiPolygon");
  ASSERT_EQ(cells.at(1)["geometry"]["type"], "Polygon");
  for (const json& p : cells[1]["geometry"]["coordinates"][0]) EXPECT_NEAR(p[0], -179.945, 0.0451);
}

TEST_F(Command, TakesAnEnclosureAcrossTheAntimeridianTheShortWay) {
  write("a.wkt", "POINT (179.97 0.5) POINT (179.995 0.5)");
  write("blocks.wkt",
        "POLYGON ((179.96 0, 179.99 0, 179.99 1, 179.96 1))\n"
        "POLYGON ((179.99 0, -179.98 0, -179.98 1, 179.99 1))");
  const json cells = features("cells a.wkt --geographic --enclosures blocks.wkt --strict");
  ASSERT_EQ(cells.size(), 2U);
  for (const int i : {0, 1}) {
    EXPECT_EQ(cells[i]["properties"]["shape"], i);
    EXPECT_EQ(cells[i]["properties"]["enclosure"], i);
  }
}

TEST_F(Command, DrawsNothingInABoxOfDegreesThatMissesTheShapes) {
  write("a.wkt", "POLYGON ((25 60, 25.02 60, 25.02 60.001, 25 60.001))");
  EXPECT_EQ(summary("centerline a.wkt --geographic --connect --clip 26,61,27,62")["length"], 0);
}

TEST_F(Command, RefusesWhatOneProjectionCannotHold) {
  write("wide.wkt", "LINESTRING (0 0, 40 0)");
  expect_refusal("critical-area wide.wkt --geographic", "the extent is too large");
  write("metres.wkt", "POINT (1 1)\nPOINT (500000 7)");
  expect_refusal("cells metres.wkt --geographic", "shape 1 has the point (500000, 7)");
}

}  // namespace
}  // namespace orthosdg::test
