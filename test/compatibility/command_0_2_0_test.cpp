// Command lines written against what release 0.2.0 added, with what it answered: do not adapt them.
#include "cli/command_fixture.h"

namespace orthosdg::test {
namespace {

using Command020 = Command;

TEST_F(Command020, EnclosesConnectsAndFindsNarrowPlaces) {
  write("a.csv",
        "pin,body\nPOINT (1 1),\"POLYGON ((0 0,10 0,10 2,0 2))\"\nPOINT (3 1),\"POLYGON ((10 0,20 "
        "0,20 2,10 2))\"");
  write("block.wkt", "POLYGON ((0 0,6 0,6 2,0 2))");
  const json cell =
      features("cells a.csv --geometry pin --enclosures block.wkt").at(1).at("properties");
  EXPECT_EQ(cell.at("shape"), 1);
  EXPECT_EQ(cell.at("enclosure"), 0);
  EXPECT_EQ(summary("centerline a.csv --geometry body --connect --min-width 1").at("length"), 18);
  EXPECT_EQ(features("medial-axis a.csv --geometry body --min-angle 120 --below 3").size(), 2U);
}

TEST_F(Command020, MeasuresAStack) {
  const std::string line =
      "critical-area '" ORTHOSDG_SAMPLES "/stack.gds' --stack 68/20,68/44,69/20";
  const json figures = summary(line);
  EXPECT_GT(figures.at("nets"), 1);
  EXPECT_EQ(figures.at("by_layer").at(1).at("layer"), "69/20");
  const json spot = features(line).at(0).at("properties");
  EXPECT_TRUE(spot.at("layer").is_string());
  EXPECT_TRUE(spot.at("stretches").is_array());
}

}  // namespace
}  // namespace orthosdg::test
