#include "cli/command_fixture.h"
#include "support/gds_stream.h"

#include <cmath>

namespace orthosdg::test {
namespace {

/// Wires 10 µm long, with gaps of 0.2 and 0.5 µm.
class Three_wires : public Command {
 protected:
  Three_wires() {
    write("a.gds", Gds_stream()
                       .cell("A<&'>")
                       .rectangle(0, 0, 10000, 300)
                       .rectangle(0, 500, 10000, 800)
                       .rectangle(0, 1300, 10000, 1600)
                       .bytes());
  }
};

TEST_F(Three_wires, CriticalAreaSaysWhatItUsed) {
  const json result = summary("critical-area a.gds");
  EXPECT_EQ(result["clip"], (json{0, 0, 10, 1.6}));
  EXPECT_EQ(result["least_spacing"], 0.2);
  EXPECT_EQ(result["peak"], 0.1);
  EXPECT_EQ(result["radii"].size(), 16U);
  EXPECT_EQ(result["radii"][0], 0.1);
  EXPECT_EQ(result["critical_area"][0], 0);
  EXPECT_NEAR(result["critical_area"][15], 16, 1e-9);
  EXPECT_FALSE(result.contains("yield"));
  EXPECT_THAT(run("critical-area --help").out, HasSubstr("its own net"));
}

TEST_F(Three_wires, CriticalAreaGivesTheCurveAndTheYield) {
  const json result =
      summary("critical-area a.gds --radii 0.2,0.3 --peak 0.05 --density 2 -o a.csv");
  EXPECT_NEAR(result["critical_area"][0], 2, 1e-9);
  EXPECT_NEAR(result["critical_area"][1], 5, 1e-9);
  EXPECT_DOUBLE_EQ(result["yield"], std::exp(-2 * result["average_critical_area"].get<double>()));
  EXPECT_THAT(contents("a.csv"),
              testing::MatchesRegex("radius,critical_area\n0.2,[0-9.]+\n0.3,[0-9.]+\n"));
  for (const char* const option : {"--radii=-1", "--peak 0", "--density=-1"})
    expect_refusal(std::string("critical-area a.gds ") + option, "expected");
}

TEST_F(Three_wires, HotSpotsAreRankedAndNamesStayText) {
  summary("critical-area a.gds -o a.lyrdb");
  EXPECT_THAT(
      contents("a.lyrdb"),
      testing::ContainsRegex("shapes 0 and 1, rank 1, spacing 0.2,.*\n.*shapes 1 and 2, rank 2"));
  EXPECT_THAT(contents("a.lyrdb"), HasSubstr("<top-cell>A&lt;&amp;"));
  summary("critical-area a.gds -o a.svg");
  EXPECT_THAT(contents("a.svg"), HasSubstr("data:image/png;base64,"));
  EXPECT_THAT(contents("a.svg"), Not(testing::ContainsRegex("[\" ](nan|inf)")));
}

TEST_F(Three_wires, MarkersAreTheBordersBelowADistance) {
  EXPECT_EQ(summary("borders a.gds --below 0.3 -o a.lyrdb")["borders"], 1);
  EXPECT_THAT(contents("a.lyrdb"), HasSubstr("'shapes 0 and 1, spacing 0.2'"));
  EXPECT_THAT(contents("a.lyrdb"), Not(HasSubstr("shapes 1 and 2")));
  expect_refusal("cells a.gds -o a.lyrdb", "a.lyrdb");
}

}  // namespace
}  // namespace orthosdg::test
