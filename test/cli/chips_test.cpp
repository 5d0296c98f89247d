// Nets, true hot spots and narrow places.
#include "cli/command_fixture.h"
#include "support/gds_stream.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::test {
namespace {

using Chips = Command;

/// Two fingers on layer 1 that layer 3 joins through vias on layer 2, and a wire of its own.
std::string two_fingers() {
  return Gds_stream()
      .cell("A")
      .rectangle(0, 0, 10000, 200)
      .rectangle(0, 400, 10000, 600)
      .rectangle(0, 1600, 10000, 1800)
      .rectangle(50, 50, 150, 150, 2)
      .rectangle(50, 450, 150, 550, 2)
      .rectangle(0, 0, 200, 600, 3)
      .bytes();
}

TEST_F(Chips, AShortCountsOnlyBetweenNets) {
  write("a.gds", two_fingers());
  const std::string sizes = " --peak 0.1 --radii 0.2,0.6 --density 1";
  const json stack = summary("critical-area a.gds --stack 1/0,2/0,3" + sizes);
  EXPECT_EQ(stack["nets"], 2);
  EXPECT_EQ(stack["clip"], (json{0, 0, 10, 1.8}));
  ASSERT_EQ(stack["by_layer"].size(), 2U);
  const json& fingers = stack["by_layer"][0];
  EXPECT_EQ(fingers["layer"], "1/0");
  EXPECT_EQ(fingers["shapes"], 3);
  EXPECT_EQ(fingers["nets"], 2);
  EXPECT_EQ(fingers["critical_area"][0], 0);
  EXPECT_NEAR(fingers["critical_area"][1], 2, 1e-9);
  EXPECT_EQ(stack["average_critical_area"], fingers["average_critical_area"]);
  EXPECT_DOUBLE_EQ(stack["yield"], std::exp(-stack["average_critical_area"].get<double>()));
  EXPECT_NEAR(summary("critical-area a.gds --layer 1" + sizes)["critical_area"][0], 2, 1e-9);
  EXPECT_EQ(summary("critical-area a.gds --stack 1,2,3")["peak"], 0.5);
  summary("critical-area a.gds --stack 1,2,3 -o a.lyrdb");
  EXPECT_THAT(contents("a.lyrdb"), HasSubstr("nets 0 and 1 on 1/0, rank 1"));
  summary("critical-area a.gds --stack 1,2,3 -o a.svg");
  EXPECT_THAT(contents("a.svg"), HasSubstr("1: 1/0, share"));
}

TEST_F(Chips, AStackIsChecked) {
  write("a.gds", two_fingers());
  EXPECT_THAT(summary("critical-area a.gds --stack 1,2,3,4/0,5/0")["warnings"].dump(),
              HasSubstr("nothing on layer 4/0"));
  expect_refusal("critical-area a.gds --stack 1,2", "a conductor at each end");
  expect_refusal("critical-area a.gds --stack 1,2,1", "comes twice");
  EXPECT_THAT(summary("critical-area a.gds --stack 1,via,3")["warnings"].dump(),
              HasSubstr("nothing on layer via"));
  expect_refusal("critical-area a.gds --stack 1,2,3 --layer 1", "exclude each other");
  expect_refusal("critical-area --stack 1 " + sample_layout, "only to GDSII and OASIS");
}

TEST_F(Chips, SharesAddUpAlsoWhereShapesTouchOrCross) {
  for (const char* const shapes :
       {"POLYGON ((0 0, 9 0, 9 1, 0 1)) POLYGON ((0 2, 4 2, 4 3, 0 3)) POLYGON ((5 2, 9 3, 6 6)) "
        "POINT (2 5)",
        "POLYGON ((0 0, 9 0, 9 2, 0 2)) POLYGON ((0 2, 4 2, 4 3, 0 3)) POLYGON ((4 2, 7 2, 7 5, 4 "
        "5)) POINT (2 5)",
        "LINESTRING (0 0, 9 7) LINESTRING (0 6, 8 1) LINESTRING (3 0, 3 7) POINT (7 4)"}) {
    write("a.wkt", shapes);
    const std::string job = "critical-area a.wkt --peak 0.5 --clip=-1,-1,8,8";
    double sum = 0;
    for (const json& spot : features(job)) sum += spot["properties"]["critical_area"].get<double>();
    EXPECT_NEAR(sum / summary(job)["average_critical_area"].get<double>(), 1, 1e-7) << shapes;
  }
}

TEST_F(Chips, AMarkerShowsWhereTheRiskLies) {
  write("a.wkt", R"(POLYGON ((0 -1, 100 -1, 100 0, 0 0))
      POLYGON ((0 0.19, 0.2 0.19, 0.2 9, 60 9, 60 0.2, 100 0.2, 100 10, 0 10)))");
  const json spot = features("critical-area a.wkt --peak 0.1").at(0);
  EXPECT_LE(spot["geometry"]["coordinates"][0][0], 0.2);
  const json stretch = spot["properties"]["stretches"].at(0);
  EXPECT_NEAR(stretch.front()[0], 100, 0.2);
  EXPECT_NEAR(stretch.back()[0], 60, 0.2);
}

TEST_F(Chips, TheDefaultWindowLeavesOutDefectsBeyondIt) {
  write("a.wkt", "LINESTRING (0 0, 10 0) LINESTRING (0 0.2, 10 0.2)");
  EXPECT_GT(summary("critical-area a.wkt --peak 0.5 --clip=-20,-20,30,20")["average_critical_area"],
            3 * summary("critical-area a.wkt --peak 0.5")["average_critical_area"].get<double>());
}

TEST_F(Chips, ANotchANeckAndTouchingCornersAreNarrowPlaces) {
  write("a.gds", Gds_stream()
                     .cell("A")
                     .rectangle(0, 0, 1000, 1000)
                     .rectangle(1050, 0, 2000, 1000)
                     .rectangle(0, 0, 2000, 400)
                     .rectangle(2000, 200, 2500, 250)
                     .rectangle(2500, 0, 3500, 1000)
                     .bytes());
  const std::string options = " --below 0.1 --min-angle 100";
  EXPECT_EQ(summary("medial-axis a.gds -o a.lyrdb" + options)["least_width"], 0.05);
  EXPECT_THAT(contents("a.lyrdb"), HasSubstr("'shape 0, width 0.05'"));
  for (const json& part : features("medial-axis a.gds" + options))
    EXPECT_NEAR(part["geometry"]["coordinates"][0][0], 2.25, 0.3);
  const json notch = features("medial-axis a.gds --outside" + options);
  ASSERT_FALSE(notch.empty());
  for (const json& part : notch) EXPECT_EQ(part["geometry"]["coordinates"][0][0], 1.025);
  EXPECT_FALSE(summary("medial-axis a.gds --below 0.05 --min-angle 100").contains("least_width"));
  write(
      "b.gds",
      Gds_stream().cell("A").rectangle(0, 0, 1000, 1000).rectangle(1000, 1000, 2000, 2000).bytes());
  EXPECT_EQ(summary("medial-axis b.gds --outside" + options)["least_width"], 0);
  expect_refusal("medial-axis b.gds --min-angle 181", "from 0 to 180");
}

TEST_F(Chips, ALeastAngleDropsTheSpokesOfASampledCurve) {
  std::string outline = "POLYGON ((-40 20, -40 -20";
  for (int i = -8; i <= 8; ++i) {
    const double angle = i * std::atan(1.0) / 4;
    outline +=
        ", " + std::to_string(20 * std::cos(angle)) + " " + std::to_string(20 * std::sin(angle));
  }
  write("a.wkt", outline + "))");
  const auto branches_to_outline = [&](const std::string& options) {
    const json parts = features("medial-axis a.wkt " + options);
    return std::count_if(parts.begin(), parts.end(),
                         [](const json& part) { return part["properties"]["clearance"] < 1e-9; });
  };
  EXPECT_EQ(branches_to_outline(""), 19);
  EXPECT_EQ(branches_to_outline("--min-angle 45"), 2);
  EXPECT_EQ(branches_to_outline("--min-angle 90"), 2);
  EXPECT_EQ(branches_to_outline("--min-angle 100"), 0);
}

}  // namespace
}  // namespace orthosdg::test
