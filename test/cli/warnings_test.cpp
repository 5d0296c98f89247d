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

TEST_F(Command, ListsEveryPairThatOverlaps) {
  const auto pairs_in = [&](const std::string& text, const std::string& options = "") {
    write("a.wkt", text);
    std::vector<std::string> pairs;
    const json result = summary("cells a.wkt " + options);
    for (const std::string& warning : result["warnings"].get<std::vector<std::string>>()) {
      const std::size_t start = warning.find("shapes ") + 7;
      pairs.push_back(warning.substr(start, warning.find(" overlap") - start));
    }
    return pairs;
  };
  const auto bar = [](int x0, int y0, int x1, int y1) {
    std::ostringstream text;
    text << "POLYGON ((" << x0 << ' ' << y0 << ',' << x1 << ' ' << y0 << ',' << x1 << ' ' << y1
         << ',' << x0 << ' ' << y1 << "))\n";
    return text.str();
  };
  EXPECT_THAT(
      pairs_in(bar(0, 0, 10, 2) + bar(8, -1, 11, 11) + bar(0, 8, 10, 10) + bar(-1, -1, 2, 11)),
      testing::ElementsAre("0 and 1", "0 and 3", "1 and 2", "2 and 3"));
  EXPECT_THAT(pairs_in(bar(2, 2, 7, 7) + bar(1, 1, 8, 8) + bar(0, 0, 9, 9)),
              testing::ElementsAre("0 and 1", "0 and 2", "1 and 2"));
  // Each bar of a lattice overlaps all that run across it.
  const auto lattice = [&](int count, int shift) {
    std::string text;
    for (int i = 0; i < count; ++i)
      text += bar(shift + 4 * i, -1, shift + 4 * i + 2, 4 * count) +
              bar(shift - 1, 4 * i, shift + 4 * count, 4 * i + 2);
    return text;
  };
  EXPECT_EQ(pairs_in(lattice(16, 0)).size(), 256U);
  EXPECT_EQ(pairs_in(lattice(40, 0)).size(), 79U);
  std::string both = lattice(16, 0) + lattice(17, 200) + lattice(3, 400) + lattice(17, 600);
  // Squares all around make it worth tiling.
  for (int x = -40; x < 720; x += 10) {
    for (int y = 100; y < 300; y += 10) both += bar(x, y, x + 3, y + 3);
  }
  EXPECT_EQ(pairs_in(both).size(), 256U + 33 + 9 + 33);
  EXPECT_EQ(pairs_in(both, "--tile-segments 200"), pairs_in(both));
  EXPECT_GT(summary("cells a.wkt --tile-segments 200")["tiles"], 1);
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
