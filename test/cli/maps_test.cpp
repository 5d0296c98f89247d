// Blocks, rivers and outlines as map users have them.
#include "cli/command_fixture.h"

#include <orthosdg/engine.h>

namespace orthosdg::test {
namespace {

class Maps : public Command {
 protected:
  /// The first shape of a result, or another.
  Shape result(const std::string& arguments, std::size_t row = 0) {
    last = summary(arguments + " -o result.wkt");
    return engine::Input::file(path("result.wkt")).shapes().at(row);
  }

  Box box_of(const std::string& arguments, std::size_t row = 0) {
    return extent({result(arguments, row)});
  }

  static auto is_box(double x0, double y0, double x1, double y1) {
    const auto sides = [](const Box& b) {
      return std::vector{b.low.x, b.low.y, b.high.x, b.high.y};
    };
    return testing::ResultOf(sides,
                             testing::Pointwise(testing::DoubleNear(1e-9), {x0, y0, x1, y1}));
  }

  json last;
};

TEST_F(Maps, CellsStopAtTheStreet) {
  write("houses.wkt",
        R"(POLYGON ((40 10, 48 10, 48 20, 40 20)) POLYGON ((85 10, 95 10, 95 20, 85 20))
                         POLYGON ((100 0, 105 0, 105 5, 100 5)))");
  write("blocks.wkt", R"(POLYGON ((0 0, 50 0, 50 30, 0 30)) POLYGON ((50 0, 100 0, 100 30, 50 30))
                         POLYGON ((0 40, 9 40, 9 49)))");
  const std::string job = "cells houses.wkt --enclosures blocks.wkt";
  EXPECT_THAT(box_of(job, 0), is_box(0, 0, 50, 30));
  EXPECT_THAT(box_of(job, 1), is_box(50, 0, 100, 30));
  EXPECT_THAT(box_of(job, 2), is_box(0, 40, 9, 49));
  const json cells = features(job);
  ASSERT_EQ(cells.size(), 3U);
  EXPECT_EQ(cells[1]["properties"], (json{{"shape", 1}, {"enclosure", 1}}));
  EXPECT_EQ(cells[2]["properties"], (json{{"shape", nullptr}, {"enclosure", 2}}));
  expect_refusal(job + " --within blocks.wkt", "exclude each other");
}

TEST_F(Maps, TheMainLineTakesTheWiderChannel) {
  write("a.wkt",
        R"(POLYGON ((284 180, 516 180, 616 30, 800 30, 800 -30, 584 -30, 565 -2, 235 -2, 216 -30,
                              0 -30, 0 30, 184 30), (484 120, 316 120, 237 2, 563 2)))");
  EXPECT_EQ(box_of("centerline a.wkt --main").high.y, 150);
}

TEST_F(Maps, ALakeWithAnIsletHasALineFromEndToEnd) {
  write("a.wkt", "POLYGON ((0 0, 100 0, 100 40, 0 40), (48 18, 52 18, 52 22, 48 22))");
  for (const std::string options : {"--extend", "--extend --main"})
    EXPECT_NEAR(box_of("centerline a.wkt " + options).width(), 100, 1e-9) << options;
}

TEST_F(Maps, ASlantedEndIsMetInItsMiddle) {
  write("a.wkt", "POLYGON ((0 0, 60 0, 70 10, 10 10))");
  EXPECT_THAT(box_of("centerline a.wkt --extend"), is_box(5, 5, 65, 5));
}

TEST_F(Maps, ReachesThatTouchAreConnected) {
  write("a.wkt", R"(POLYGON ((0 0, 100 0, 100 20, 0 20)) POLYGON ((100 0, 112 0, 112 20, 100 20))
                    POLYGON ((112 0, 200 0, 200 20, 112 20)))");
  const std::string job = "centerline a.wkt --connect --extend";
  EXPECT_THAT(box_of(job, 0), is_box(0, 10, 100, 10));
  EXPECT_THAT(box_of(job, 1), is_box(100, 10, 112, 10));
  EXPECT_THAT(box_of(job, 2), is_box(112, 10, 200, 10));
}

TEST_F(Maps, AnExtensionMayCrossOutlinesWhereItIsNarrow) {
  write("a.wkt", "POLYGON ((0 0, 20.5 0, 20.5 4, 0 4)) POLYGON ((20 0, 21 0, 21 4, 20 4))");
  const std::string job = "centerline a.wkt --connect --extend --min-width 3 --verify";
  EXPECT_EQ(summary(job)["length"], 21);
  EXPECT_THAT(box_of(job, 1), is_box(20, 2, 21, 2));
}

TEST_F(Maps, ARobotKeepsOutOfNarrowGaps) {
  write("a.wkt", "POLYGON ((0 0, 10 0, 10 4, 0 4), (3 0.1, 7 0.1, 7 2, 3 2))");
  EXPECT_EQ(box_of("centerline a.wkt").low.y, 0.05);
  const Box routes = box_of("centerline a.wkt --min-width 0.4");
  EXPECT_GE(routes.low.y, 0.2 - 1e-12);
  EXPECT_GE(routes.width(), 7);
}

TEST_F(Maps, OutlinesFromCadAreMended) {
  write("gap.wkt", R"(LINESTRING (0 0, 10 0) LINESTRING (10 0, 12 2, 10 4.000000000000001)
                      LINESTRING (10 4, 0 4, 0 0))");
  EXPECT_GT(summary("medial-axis gap.wkt")["edges"], 4);
  EXPECT_THAT(run("medial-axis gap.wkt").err, HasSubstr("misses the next line by a rounding"));
  write("stray.wkt", "LINESTRING (0 -2, 10 -2) LINESTRING (10 0, 10 4, 0 4, 0 0, 10 0)");
  EXPECT_THAT(box_of("centerline stray.wkt"), is_box(2, 2, 8, 2));
  EXPECT_THAT(last["warnings"].dump(), HasSubstr("shape 0 has an open end at (0, -2)"));
  expect_refusal("centerline stray.wkt --strict", "open end");
  write("open.wkt", "LINESTRING (0 0, 10 0, 10 4, 0 4, 0 1)");
  expect_refusal("medial-axis open.wkt", "has an open end at (0, 0)");
}

TEST_F(Maps, FarPondsInDegreesAreEachMeasuredWhereTheyLie) {
  write("a.wkt", R"(POLYGON ((-3 60, -2.98 60, -2.98 60.001, -3 60.001))
                    POLYGON ((130 60, 130.02 60, 130.02 60.001, 130 60.001)))");
  const json lines = features("centerline a.wkt --geographic");
  ASSERT_EQ(lines.size(), 2U);
  for (const json& line : lines) EXPECT_NEAR(line["properties"]["radius"][0], 55.706, 0.01);
  for (const json& edge : features("medial-axis a.wkt --geographic"))
    EXPECT_LT(edge["properties"]["clearance"], 55.8);
}

TEST_F(Maps, TheDefaultMarginRefusesNoCountry) {
  write("a.wkt", "POLYGON ((30 0, 37.5 0, 37.5 8, 30 8)) POLYGON ((37.5 0, 45 0, 45 8, 37.5 8))");
  EXPECT_NEAR(box_of("cells a.wkt --geographic", 0).high.x, 37.5, 1e-3);
  EXPECT_NEAR(box_of("cells a.wkt --geographic", 1).low.x, 37.5, 1e-3);
}

TEST_F(Maps, TablesHaveColumnsOfCoordinates) {
  const auto extent_of = [&](const std::string& table, const std::string& options = "") {
    write("a.csv", table);
    return summary("info a.csv " + options).at("extent");
  };
  EXPECT_EQ(extent_of("id,x,y\n1,0,0\n2,10,0\n3,5,8\n"), (json{0, 0, 10, 8}));
  EXPECT_EQ(extent_of("Name;X;Y\nA;0,5;1,5\nB;10,25;3,5\n"), (json{0.5, 1.5, 10.25, 3.5}));
  EXPECT_EQ(extent_of("Survey 2024\n\nid,easting,northing\n1,500000,100\n2,500010,120\n"),
            (json{500000, 100, 500010, 120}));
  EXPECT_EQ(extent_of("x1,y1,x2,y2\n0,0,10,0\n0,5,10,5\n"), (json{0, 0, 10, 5}));
  EXPECT_EQ(summary("info a.csv")["segments"], 2);
  EXPECT_EQ(extent_of("name,Latitude,Longitude\nA,60.1,24.9\nB,60.2,24.95\n"),
            (json{24.9, 60.1, 24.95, 60.2}));
  EXPECT_THAT(run("cells a.csv").err, HasSubstr("--geographic"));
  EXPECT_EQ(features("cells a.csv --geographic").at(1)["properties"]["name"], "B");
  EXPECT_EQ(extent_of("x,y,lon,lat\n1,2,3,4\n", "--geometry lon,lat"), (json{3, 4, 3, 4}));
  expect_refusal("cells a.csv", "--geometry");
  expect_refusal("cells a.csv", "lon,lat");
}

TEST_F(Command, NamesATablesColumnsLastInTheSummary) {
  write("a.csv", "pos_x,pos_y\n0,0\n10,0\n");
  for (const std::string verb : {"cells --strict", "info"}) {
    EXPECT_THAT(run(verb + " a.csv").out,
                testing::EndsWith("warnings: 1\ngeometry_columns: pos_x, pos_y\n"));
    EXPECT_THAT(run(verb + " a.csv --json").out,
                testing::EndsWith(R"("geometry_columns":["pos_x","pos_y"]})"
                                  "\n"));
  }
  EXPECT_FALSE(summary("cells " + sample_layout).contains("geometry_columns"));
}

}  // namespace
}  // namespace orthosdg::test
