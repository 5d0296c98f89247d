#include "support/reading.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

TEST(Csv, TakesWhatCommonToolsWrite) {
  const std::string wkb = "0101000000000000000000F03F0000000000000040";
  for (const std::string& text : std::vector<std::string>{
           "WKT,name\n\"LINESTRING (0 0,3 0)\",\"a, \"\"b\"\"\"\n,none\n\"POINT (1 2)\",007\n",
           "name\twkt_geom\r\na, \"b\"\tLineString (0 0, 3 0)\r\nnone\tNULL\r\n007\tPoint (1 2)",
           "name;geometry\n\"a, \"\"b\"\"\";LINESTRING (0 0, 3 0)\nnone;\n007;POINT (1 2)\n",
           "name,geom\n\"a, \"\"b\"\"\",LINESTRING (0 0, 3 0)\nnone,\\N\n007," + wkb}) {
    for (const char* const name : {"a.csv", "-"}) {
      SCOPED_TRACE(text);
      const io::Layout layout = read(named(name), text);
      ASSERT_EQ(layout.shapes.size(), 3U);
      EXPECT_EQ(layout.shapes[0].lines, (std::vector<Polyline>{{{0, 0}, {3, 0}}}));
      EXPECT_EQ(layout.shapes[2].points, (std::vector<Point>{{1, 2}}));
      EXPECT_EQ(layout.features[0].properties, R"({"name":"a, \"b\""})");
      EXPECT_EQ(layout.features[2].properties, R"({"name":"007"})");
      EXPECT_EQ(layout.warnings.at(0).message, ":3: the row has no geometry");
      EXPECT_EQ(layout.lines, (std::vector<std::size_t>{2, 3, 4}));
    }
  }
}

TEST(Csv, KeepsQuotesInsideAField) {
  const io::Layout layout =
      read(named("a.csv"), "name,WKT\n\"Big\" pipe,POINT (0 0)\n5\" pipe,POINT (9 1)");
  EXPECT_EQ(layout.features.at(0).properties, R"({"name":"\"Big\" pipe"})");
  EXPECT_EQ(layout.features.at(1).properties, R"({"name":"5\" pipe"})");
}

TEST(Csv, TakesNoLongNumberForWkb) {
  const std::string origin = "0101000000" + std::string(32, '0');
  const io::Layout layout = read(named("a.csv"), "parcel,shape\n010100000012345678," + origin +
                                                     "\n010100000012345679,POINT (5 5)");
  EXPECT_EQ(layout.features.at(0).properties, R"({"parcel":"010100000012345678"})");
  EXPECT_EQ(layout.shapes[0].points, (std::vector<Point>{{0, 0}}));
  EXPECT_TRUE(layout.warnings.empty());
}

TEST(Csv, SaysWhichOfTwoColumnsItUsed) {
  const std::string text =
      "id,centroid,footprint\n1,POINT (5 5),\"POLYGON ((0 0,10 0,10 10,0 0))\"";
  io::Source_options options = named("a.csv");
  EXPECT_THAT(read(options, text).notes.at(0).message,
              testing::HasSubstr("from column 'centroid'"));
  options.geometry_column = "Footprint";
  EXPECT_TRUE(read(options, text).shapes.has_polygons());
  EXPECT_TRUE(read(options, text).notes.empty());
  options.geometry_column = "outline";
  EXPECT_THAT(error_of(options, text), testing::HasSubstr("--geometry: 'centroid', 'footprint'"));
}

TEST(Csv, ErrorsGiveLineAndCause) {
  using testing::HasSubstr;
  EXPECT_THAT(error_of(named("a.csv"), "a,b\n1,2"), HasSubstr("no column holds WKT"));
  EXPECT_THAT(error_of(named("a.csv"), "n,wkt\na,POINT (1 2)\nb,POINT (1 2),c"),
              HasSubstr("a.csv:3: the row has 3 fields where the table has 2"));
  EXPECT_THAT(error_of(named("a.csv"), "n,wkt\na,POINT (1 2)\nb,POINT (1 x)"),
              HasSubstr("a.csv:3: expected a number"));
}

TEST(Csv, SurvivesDamage) {
  expect_damage_is_survived(named("a.csv"),
                            "n,WKT\n1,\"POLYGON ((0 0,9 0,0 9),(1 1,2 1,1 2))\"\n2,POINT (1 2)\n");
}

}  // namespace
}  // namespace orthosdg::test
