#include "cli/command_fixture.h"

namespace orthosdg::test {
namespace {

TEST_F(Command, CountsFlawsBrieflyAndListsThemAll) {
  std::string text = "POLYGON ((0 0, 20 0, 20 9, 0 9))\nPOLYGON ((30 0, 32 2, 32 0, 30 2))\n";
  for (int x = 1; x < 11; x += 2) text += "POINT (" + std::to_string(x) + " 1)\n";
  write("a.wkt", text);
  const Outcome outcome = run("cells a.wkt -o cells.wkt");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("5 overlaps:\n  a.wkt:3: shapes 0 and 2 overlap near (1, 1)"));
  EXPECT_THAT(outcome.err, HasSubstr("and 2 more"));
  EXPECT_THAT(outcome.err, HasSubstr("a.wkt:2: shape 1 crosses"));
  EXPECT_THAT(contents("cells.wkt"), testing::EndsWith("POLYGON EMPTY\n"));
  const json warnings = summary("cells a.wkt")["warnings"];
  EXPECT_EQ(warnings.size(), 6U);
  for (const json& warning : warnings) expect_refusal("cells a.wkt --strict", warning);
}

TEST_F(Command, WarnsOfEmptyInput) {
  write("a.wkt", "POINT EMPTY");
  EXPECT_EQ(summary("cells a.wkt")["warnings"], json{"a.wkt: the input has no geometry"});
}

TEST_F(Command, WarnsOfDegreesUnlessTold) {
  write("a.geojson", R"({"type":"MultiPoint","coordinates":[[-179,-89],[179,89]]})");
  EXPECT_THAT(run("cells a.geojson").err, HasSubstr("--geographic"));
  EXPECT_EQ(run("cells a.geojson --planar").err, "");
  write("far.geojson", R"({"type":"Point","coordinates":[500000,0]})");
  EXPECT_EQ(run("cells far.geojson").err, "");
  write("a.wkt", "SRID=4326;MULTIPOINT (-179 -89, 179 89)");
  EXPECT_EQ(summary("cells a.wkt")["warnings"].size(), 1U);
  EXPECT_EQ(summary("cells a.wkt")["clip"], (json{-180, -90, 180, 90}));
}

}  // namespace
}  // namespace orthosdg::test
