// Command lines written against release 374ed9c, with what it answered: do not adapt them.
#include "cli/command_fixture.h"

namespace orthosdg::test {
namespace {

class Command374ed9c : public Command {
 protected:
  Command374ed9c() {
    write(
        "a.csv",
        "name,WKT\nlow,\"POLYGON ((0 0,10 0,10 2,0 2))\"\nhigh,\"POLYGON ((0 6,10 6,10 8,0 8))\"");
  }

  /// Later releases may add fields.
  static void expect_among(const json& found, const std::string& released) {
    const json fields = json::parse(released);
    for (const auto& [name, value] : fields.items()) EXPECT_EQ(found.at(name), value) << name;
  }
};

TEST_F(Command374ed9c, DrawsCentreLinesBordersAndLimitedCells) {
  const std::string shared =
      " a.csv --clip 0,0,10,8 --planar --strict --threads 1 --tile-segments 99";
  const std::string line = "centerline --main --extend --simplify 0.1 --min-branch 3" + shared;
  expect_among(summary(line), R"({"centerlines":2,"length":20,"tiles":1,"warnings":[]})");
  expect_among(features(line).at(0).at("properties"), R"({"shape":0,"length":10,"name":"low"})");
  EXPECT_TRUE(features(line).at(0).at("properties").at("radius").is_array());
  expect_among(summary("centerline --outside" + shared), R"({"centerlines":1})");
  expect_among(summary("borders --below 5" + shared), R"({"borders":1,"least_spacing":4})");
  const json border = features("borders" + shared).at(0).at("properties");
  expect_among(border, R"({"shapes":[0,1],"clearance":2})");
  EXPECT_EQ(border.at("nearest").at(1).at(1), 6);
  write("half.wkt", "POLYGON ((0 0,5 0,5 8,0 8))");
  summary("cells --max-distance 1 --within half.wkt -o a.wkt" + shared);
  expect_among(summary("info a.wkt"), R"({"shapes":2,"area":30})");
}

TEST_F(Command374ed9c, MeasuresCriticalArea) {
  const std::string line = "critical-area a.csv --radii 1,3 --peak 2 --density 0";
  const json figures = summary(line);
  expect_among(figures, R"({"radii":[1,3],"peak":2,"density":0,"yield":1,"least_spacing":4,
                            "clip":[0,0,10,8]})");
  EXPECT_NEAR(figures.at("critical_area").at(1), 20, 1e-9);
  EXPECT_NEAR(figures.at("average_critical_area"), 40.0 / 3, 1e-6);
  const json spot = features(line).at(0).at("properties");
  expect_among(spot, R"({"rank":1,"shapes":[0,1],"spacing":4})");
  EXPECT_GT(spot.at("critical_area"), 0);
}

TEST_F(Command374ed9c, WritesEveryFormat) {
  for (const char* const line :
       {"critical-area -o b.svg", "critical-area -o b.csv", "critical-area -o b.lyrdb",
        "borders -o b.lyrdb", "centerline -o b.svg", "cells -o b.gds"})
    summary(line + std::string(" a.csv"));
  EXPECT_THAT(contents("b.csv"), testing::StartsWith("radius,critical_area"));
  EXPECT_THAT(contents("b.lyrdb"), HasSubstr("<report-database>"));
  expect_among(summary("info b.gds"), R"({"top_cells":["ORTHOSDG"],"layers":["1004/0"]})");
}

TEST_F(Command374ed9c, TakesDegreesAndFlaws) {
  write("b.wkt", "POINT (25 60)\nPOINT (25.01 60)\nPOINT (25 60)");
  EXPECT_EQ(summary("cells b.wkt --geographic").at("warnings").size(), 1U);
  expect_refusal("cells b.wkt --geographic --strict", "shape 2 lies on shape 0");
  EXPECT_NEAR(features("borders b.wkt --geographic").at(0).at("properties").at("clearance"), 279,
              0.1);
}

}  // namespace
}  // namespace orthosdg::test
