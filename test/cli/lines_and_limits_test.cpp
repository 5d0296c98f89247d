// The options and fields of centerline, borders and limited cells.
#include "cli/command_fixture.h"

#include <cmath>

namespace orthosdg::test {
namespace {

TEST_F(Command, CentreLinesAndAxesKeepTheirShapesData) {
  write("a.geojson", R"({"type":"Feature","id":7,"properties":{"name":"A","length":"long"},
    "geometry":{"type":"Polygon","coordinates":[[[0,0],[10,0],[10,2],[0,2]]]}})");
  const json line = features("centerline a.geojson").at(0);
  EXPECT_EQ(line["id"], 7);
  EXPECT_EQ(line["properties"], json::parse(R"({"shape":0,"length":8,"radius":[1,1],"name":"A",
                                                "input_length":"long"})"));
  const json extended = features("centerline a.geojson --extend --main --simplify 0.1").at(0);
  EXPECT_THAT(extended["geometry"]["coordinates"],
              testing::IsSupersetOf({json{0, 1}, json{10, 1}}));
  EXPECT_NEAR(summary("centerline a.geojson --min-branch 0")["length"], 8 + 4 * std::sqrt(2),
              1e-12);
  const json axis = features("medial-axis a.geojson");
  EXPECT_EQ(axis.size(), 5U);
  for (const json& edge : axis) {
    EXPECT_EQ(edge["id"], 7);
    EXPECT_EQ(edge["properties"]["name"], "A");
    EXPECT_THAT(edge["properties"]["radius"], testing::Contains(1));
  }
}

TEST_F(Command, BordersGoToStandardOutput) {
  write("a.wkt", "POINT (0 0)\nPOINT (0.6 0)\nPOINT (5 0)");
  const Outcome outcome = run("borders a.wkt --below 1 -o - --json");
  const json borders = json::parse(outcome.out)["features"];
  ASSERT_EQ(borders.size(), 1U);
  EXPECT_EQ(borders[0]["properties"],
            json::parse(R"({"shapes":[0,1],"clearance":0.3,"nearest":[[0,0],[0.6,0]]})"));
  for (const json& p : borders[0]["geometry"]["coordinates"])
    EXPECT_NEAR(std::abs(p[1].get<double>()), 0.4, 1e-12);
  EXPECT_EQ(json::parse(outcome.err)["least_spacing"], 0.6);
}

TEST_F(Command, TheBoxGrowsToHoldLimitedCells) {
  write("a.wkt", "POINT (0 0)\nPOINT (0.5 0)");
  write("edge.csv", "WKT,name\n\"POLYGON ((-50 0,50 0,0 30,-50 0))\",x");
  summary("cells a.wkt --within edge.csv -o cells.wkt");
  EXPECT_NEAR(summary("info cells.wkt")["area"], 1500, 1e-9);
  summary("cells a.wkt --max-distance 10 --tolerance 0.0001 -o cells.wkt");
  EXPECT_NEAR(summary("info cells.wkt")["area"], 100 * M_PI + 10, 0.01);
  expect_refusal("cells a.wkt --within a.wkt", "--within needs polygons");
}

}  // namespace
}  // namespace orthosdg::test
