// Inputs on which a rounded number, or a comparison of text, would give a wrong answer.
#include "cli/command_fixture.h"

#include <orthosdg/engine.h>

#include "support/covering.h"

namespace orthosdg::test {
namespace {

class Answers : public Command {
 protected:
  std::vector<Shape> cells(const std::string& arguments) {
    last = summary("cells -o cells.wkt " + arguments);
    return engine::Input::file(path("cells.wkt")).shapes();
  }

  std::vector<double> areas(const std::string& arguments) {
    std::vector<double> found;
    for (const Shape& cell : cells(arguments)) found.push_back(total_area(cell.polygons));
    return found;
  }

  static std::string collection(const std::string& crs, const std::string& geometry) {
    return R"({"type":"FeatureCollection","crs":{"type":"name","properties":{"name":")" + crs +
           R"("}},"features":[{"type":"Feature","geometry":)" + geometry + "}]}\n";
  }

  json last;
};

TEST_F(Answers, KeepASliverThinInEveryTile) {
  std::string lower = "POLYGON ((";
  for (int x = 0; x <= 1000; x += 8) lower += std::to_string(x) + (x % 16 == 0 ? " 0," : " 2,");
  write("a.wkt", lower + R"(1000 8.4, 0 5.4))
      POLYGON ((0 5.4, 597 7.191000000000001, 1000 8.4, 1000 100, 0 100))
      POLYGON ((0 5.4, 1000 8.4, 597 7.191000000000001)))");
  EXPECT_THAT(areas("a.wkt --tile-segments 32"),
              testing::Pointwise(testing::DoubleNear(1e-3), {128280, 231720, 0}));
  EXPECT_GT(last["tiles"], 1);
}

TEST_F(Answers, MeasureAPolygonWithAStrayHoleInEveryTile) {
  write("a.wkt", R"(POLYGON ((0 0, 30 0, 30 30, 0 30), (200 0, 228 0, 228 28, 200 28))
                    POLYGON ((-5 10, 15 10, 15 25, -5 25)) POINT (40 0) POINT (300 0) POINT (300 30) POINT (330 0))");
  EXPECT_TRUE(covers(cells("a.wkt --tile-segments 8")[1].polygons, {5, 20}));
  EXPECT_GT(last["tiles"], 1);
}

TEST_F(Answers, GiveTheSameCriticalAreaWhereASeamCutsWallsThatARoundingParts) {
  write("a.wkt", R"(POLYGON ((500063.4669788387 -374916.1822460687,
    500048.5429277899 -374914.67469829466,
    500047.0353800158 -374929.5987493435,
    500061.95943106466 -374931.1062971176,
    500063.4669788387 -374916.1822460687))
POLYGON ((500077.9248692 -374911.2520182681,
    500062.99151632964 -374912.6644530632,
    500063.9331395264 -374922.6200216434,
    500078.8664923967 -374921.2075868483,
    500077.9248692 -374911.2520182681))
POLYGON ((500014.67469829466 -374951.4570722101,
    500004.72533092875 -374950.4520403607,
    500003.2177831547 -374965.3760914096,
    500013.16715052054 -374966.38112325897,
    500014.67469829466 -374951.4570722101))
POLYGON ((500058.49229515577 -374915.67973014404,
    500043.56824410695 -374914.17218237,
    500042.06069633283 -374929.0962334188,
    500056.9847473817 -374930.60378119285,
    500058.49229515577 -374915.67973014404)))");
  const json figures = summary(
      "critical-area a.wkt --clip=499970,-375030,500130,-374870 --radii 1 --tile-segments 8");
  EXPECT_NEAR(figures["critical_area"][0], 215.634, 1e-3);
  EXPECT_GT(figures["tiles"], 1);
}

TEST_F(Answers, WarnOfAFlawedLimit) {
  write("a.wkt", "POINT (5 5)");
  write("limit.wkt",
        "POLYGON ((0 0, 10 10, 10 0, 0 10))\nPOLYGON ((0 0, 10 0, 10 10, 0 10))\nPOLYGON ((0 0, 1 "
        "1, 2 2))");
  EXPECT_THAT(areas("a.wkt --within limit.wkt"), testing::ElementsAre(100));
  EXPECT_THAT(
      last["warnings"].get<std::vector<std::string>>(),
      testing::UnorderedElementsAre(HasSubstr("limit.wkt:1: shape 0 crosses"),
                                    HasSubstr("limit.wkt:3: shape 2 has a polygon without")));
  expect_refusal("cells a.wkt --within limit.wkt --strict", "limit.wkt:1: shape 0 crosses");
}

TEST_F(Answers, TakeTheUnionOfALimitThatOverlaps) {
  write("a.wkt", "POINT (0 0)\nPOINT (10 0)");
  write("limit.wkt", "POLYGON ((-8 -8,8 -8,8 8,-8 8))\nPOLYGON ((2 -7,18 -7,18 7,2 7))");
  EXPECT_THAT(areas("a.wkt --within limit.wkt --strict"), testing::ElementsAre(208, 188));
  EXPECT_TRUE(last["warnings"].empty());
  expect_refusal("cells a.wkt --enclosures limit.wkt --strict", "shapes 0 and 1 overlap");
}

TEST_F(Answers, KeepASimplifiedExtensionInside) {
  write("a.wkt",
        "POLYGON ((11 -2, 2 -2, 2 2, 6 2, 6 3, 4 3, 4 12, 7 12, 7 10, 13 10, 13 1, 11 1))");
  summary("centerline a.wkt --extend --simplify 2 --tolerance 0.03 -o line.wkt");
  const Multi_polygon shape = engine::Input::file(path("a.wkt")).shapes()[0].polygons;
  const Polyline line = engine::Input::file(path("line.wkt")).shapes()[0].lines.at(0);
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (int k = 1; k < 100; ++k)
      EXPECT_TRUE(covers(shape, line[i - 1] + (line[i] - line[i - 1]) * (k / 100.0)));
  }
}

TEST_F(Answers, PlaceAVertexWhoseSquareOverflows) {
  write("a.wkt", "LINESTRING (1.0000000000000002e154 1e154, 2e154 1.3e154)\nPOINT (0.8e154 2e154)");
  std::vector<std::vector<double>> starts;
  for (const json& edge : features("build a.wkt --verify"))
    starts.push_back(edge["geometry"]["coordinates"][0]);
  EXPECT_THAT(starts, testing::Contains(
                          testing::Pointwise(testing::DoubleNear(1e150), {8.528e153, 1.4906e154})));
}

TEST_F(Answers, FollowABorderThatIsStraightInDegrees) {
  const std::string south = "POLYGON ((16 48, 16 50, 10 50, 10 48))\n";
  write("a.wkt", "POLYGON ((16 50, 16 52, 10 52, 10 50))\n" + south);
  EXPECT_TRUE(covers(cells("a.wkt --geographic")[0].polygons, {13, 50.03}));
  EXPECT_TRUE(covers(cells("a.wkt --geographic --tolerance 1")[0].polygons, {13.1, 50.00002}));
  // Only one side has a corner at 13.1°, on the border or a centimetre from it.
  for (const std::string y : {"50", "50.0000001"}) {
    write("b.wkt", south + "POLYGON ((13.1 " + y + ", 13.1 52, 10 52, 10 " + y + "))\n" +
                       "POLYGON ((16 " + y + ", 16 52, 13.1 52, 13.1 " + y + "))");
    EXPECT_EQ(summary("cells b.wkt --geographic --strict")["warnings"].size(), 0U);
  }
}

TEST_F(Answers, TakeAWindowInDegreesAsItIs) {
  write("a.wkt", "POINT (20 60) POINT (30 60)");
  EXPECT_NEAR(summary("critical-area a.wkt --geographic --clip 29.9,59.95,30.1,60.05 --radii 1e6")
                  ["critical_area"][0],
              124.336e6, 1e4);
}

TEST_F(Answers, HaveOneLeastSpacing) {
  for (const auto& [text, spacing] : std::vector<std::pair<std::string, double>>{
           {"POLYGON ((0 0, 10 0, 10 10, 0 10)) POLYGON ((4 4, 6 4, 6 6, 4 6))", 0},
           {"POLYGON ((0 0, 10 0, 10 10, 0 10)) POINT (5 5) POINT (13 14)", 0},
           {"POINT (5 5) POINT (5 5) POINT (13 14)", 0},
           {"POLYGON ((0 0, 10 0, 10 10, 0 10)) POINT (13 14)", 5}}) {
    write("a.wkt", text);
    for (const std::string verb : {"borders", "critical-area", "critical-area --radii 1 --peak 1"})
      EXPECT_EQ(summary(verb + " a.wkt")["least_spacing"], spacing) << verb << text;
  }
}

TEST_F(Answers, CompareCrssAndNotTheirText) {
  const std::string point = R"({"type":"Point","coordinates":[500000,6000000]})";
  const std::string limit = R"({"type":"Polygon","coordinates":[[[4e5,5e6],[6e5,5e6],[6e5,7e6]]]})";
  write("a.geojson", collection("EPSG:32635", point));
  write("same.geojson", collection("urn:ogc:def:crs:EPSG::32635", limit));
  write("other.geojson", collection("EPSG:32634", limit));
  EXPECT_THAT(areas("a.geojson --within same.geojson --strict"), testing::ElementsAre(2e11));
  expect_refusal("cells a.geojson --within other.geojson", "other.geojson: it is in 'EPSG:32634'");
  EXPECT_EQ(summary("info -", "cat a.geojson same.geojson |")["shapes"], 2);
  for (const std::string verb : {"cells", "info"})
    expect_refusal(verb + " -", "<stdin>:2: mixed CRSs: shape 1 is in 'EPSG:32634'",
                   "cat a.geojson other.geojson |");
  expect_refusal("cells -", ":2: mixed CRSs",
                 "printf 'SRID=3067;POINT (1 2)\\nSRID=4326;POINT (1 2)' |");
}

TEST_F(Answers, ChooseAColumnOfGeometry) {
  write("a.csv", "centroid,footprint\nPOINT (5 5),\"POLYGON ((0 0,10 0,10 10,0 0))\"");
  EXPECT_EQ(summary("cells a.csv --geometry footprint --strict")["area"], 50);
  const json first = summary("cells a.csv --strict");
  EXPECT_EQ(first["geometry_columns"], json{"centroid"});
  EXPECT_THAT(first["warnings"].at(0), HasSubstr("from column 'centroid'"));
  expect_refusal("cells " + sample_layout + " --geometry footprint", "applies only to a table");
}

TEST_F(Answers, WarnOfPathsWithoutWidth) {
  write("a.wkt", "POLYGON ((0 0, 10 0, 10 2, 0 2))");
  summary("medial-axis a.wkt -o lines.gds");
  EXPECT_THAT(summary("info lines.gds")["warnings"].back(), HasSubstr("has 5 paths of no width"));
}

}  // namespace
}  // namespace orthosdg::test
