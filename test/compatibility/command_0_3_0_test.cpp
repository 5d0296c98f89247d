// Command lines written against what release 0.3.0 added, with what it answered: do not adapt them.
#include "cli/command_fixture.h"

namespace orthosdg::test {
namespace {

using Command030 = Command;

TEST_F(Command030, OffsetsJoinsAndFindsPlaces) {
  write("a.csv", "by,body\n1,\"POLYGON ((0 0,10 0,10 4,0 4))\"");
  write("ends.wkt", "POINT (0 2)\nPOINT (10 2)");
  EXPECT_EQ(summary("offset a.csv --step -0.75").at("passes"), 2);
  EXPECT_EQ(summary("offset a.csv --step 1 --count 3 --apart --conservative").at("passes"), 3);
  EXPECT_EQ(features("offset a.csv --distance 1,2 --each --decimals 2").size(), 2U);
  EXPECT_EQ(features("offset a.csv --distance-from=-by").at(0).at("properties").at("distance"), -1);
  EXPECT_EQ(summary("centerline a.csv --through ends.wkt").at("length"), 10);
  const json place = features("medial-axis a.csv --above 3 --by-place").at(0).at("properties");
  EXPECT_EQ(place.at("least_width"), 3);
  EXPECT_EQ(place.at("greatest_width"), 4);
}

TEST_F(Command030, MeasuresAProcess) {
  const std::string line =
      "critical-area '" ORTHOSDG_SAMPLES "/stack.gds' --tech '" ORTHOSDG_SAMPLES
      "/stack.lyt' --peak 0.1 --power 2 --largest 5 --density 1e-8";
  const json figures = summary(line + " --layer-density met1=2e-8 --labels 68/5 --pairs pairs.csv");
  EXPECT_EQ(figures.at("nets"), 6);
  EXPECT_EQ(figures.at("by_layer").at(0).at("layer"), "met1");
  EXPECT_TRUE(figures.at("single_cut_vias").is_number());
  EXPECT_EQ(features(line + " --hot-spots 2").size(), 2U);
  EXPECT_EQ(summary("info '" ORTHOSDG_SAMPLES "/stack.gds' --layer 68/20-69/20").at("format"),
            "gdsii");
}

}  // namespace
}  // namespace orthosdg::test
