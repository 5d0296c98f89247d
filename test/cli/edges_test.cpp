// Inputs on which a curve that came from rounded vertices, and not from its sites, would be wrong.
// Each job also runs with --verify, which must pass it and change nothing.
#include "cli/command_fixture.h"

#include <orthosdg/engine.h>

#include "support/covering.h"

#include <cmath>

namespace orthosdg::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

class Edges : public Command {
 protected:
  json verified_features(const std::string& arguments) {
    last = summary(arguments + " -o plain.geojson");
    EXPECT_EQ(summary(arguments + " --verify -o verified.geojson")["valid"], true);
    EXPECT_EQ(contents("plain.geojson"), contents("verified.geojson"));
    return json::parse(contents("plain.geojson")).at("features");
  }

  std::vector<double> cell_areas(const std::string& arguments, double unit = 1) {
    verified_features("cells " + arguments);
    summary("cells -o cells.wkt " + arguments);
    std::vector<double> found;
    for (const Shape& cell : engine::Input::file(path("cells.wkt")).shapes())
      found.push_back(total_area(cell.polygons) / unit);
    return found;
  }

  /// Turns a polygon by the angle of a vector, scales it by that vector's length, and moves it.
  void write_polygon(const Ring& ring, Point turn, Point offset) {
    std::ostringstream text;
    text.precision(17);
    for (const Point p : ring) {
      text << (text.tellp() == 0 ? "POLYGON ((" : ", ") << offset.x + p.x * turn.x - p.y * turn.y
           << ' ' << offset.y + p.x * turn.y + p.y * turn.x;
    }
    write("a.wkt", text.str() + "))");
  }

  const std::vector<Point> offsets = {{0, 0}, {0, 10000}, {-777777, 31}, {3e9, 1e12}};
  json last;
};

TEST_F(Edges, KeepBothArmsOfAThinParabolaInASmallBox) {
  write("a.wkt",
        R"(LINESTRING (500008.97784232994 5000199.798394255, 499991.02215767006 4999800.201605745)
      POINT (499998.517044104 4999966.997392482) POINT (490009.0 5000416.0))");
  EXPECT_THAT(cell_areas("a.wkt --clip 495003,5000191,495004,5000192"),
              Pointwise(DoubleNear(0.005), {0.24, 0.0, 0.76}));
  write("a.wkt",
        R"(LINESTRING (385030.3150632904 6672418.456658285, 385215.6849367096 6672493.543341715)
      POINT (385090.4849202898 6672442.829308065) POINT (385859.85088995774 6670596.731801237))");
  EXPECT_THAT(cell_areas("a.wkt --clip 385465.89,6671515.88,385465.99,6671515.98", 0.01),
              Pointwise(DoubleNear(0.005), {0.45, 0.0, 0.55}));
}

TEST_F(Edges, FollowTheBowOfAThinArmWithFewPoints) {
  write("a.wkt", R"(LINESTRING (500000 5000000, 500100 5000000)
      LINESTRING (500050 5000000.000000004, 500090 5000000.000000004) POINT (500050 5002000))");
  const json near = verified_features(
      "borders a.wkt --tolerance 1e-5 --clip 500049.99,5000249.99,500050.01,5000250.01");
  EXPECT_NEAR(near.at(0)["geometry"]["coordinates"][0][0], 500049.99859, 1e-5);
  EXPECT_LT(
      verified_features("borders a.wkt --tolerance 1e-5").at(0)["geometry"]["coordinates"].size(),
      3000U);
}

TEST_F(Edges, FindARightAngleWhereverItLies) {
  const Ring corner = {{0, 0}, {100, 0}, {100, 20}, {30, 20}, {30, 100}, {0, 100}};
  for (const Point turn : {Point{1, 0}, {4, 3}, {7, 2}}) {
    for (const Point offset : offsets) {
      write_polygon(corner, turn, offset);
      EXPECT_EQ(verified_features("medial-axis a.wkt --min-angle 90").size(), 9U);
      EXPECT_EQ(summary("medial-axis a.wkt --min-angle 90.000001")["edges"], 4);
    }
  }
}

TEST_F(Edges, DecideEachMultipleOf45DegreesExactly) {
  const Ring trapezium = {{0, 0}, {1000, 0}, {900, 100}, {0, 100}};
  for (const Point offset : offsets) {
    write_polygon(trapezium, {5, 2}, offset);
    for (const auto& [angle, edges] : std::vector<std::pair<std::string, int>>{
             {"45", 5}, {"45.000001", 4}, {"135", 2}, {"135.000001", 1}, {"180", 1}})
      EXPECT_EQ(summary("medial-axis a.wkt --min-angle " + angle)["edges"], edges) << angle;
  }
}

TEST_F(Edges, DoNotTakeAWidthAtItsLimitForLess) {
  const Ring wire = {{0, 0}, {5000, 0}, {5000, 74}, {5030, 74}, {5030, 200}, {0, 200}};
  for (const auto& [turn, size] : {std::pair{Point{1, 0}, 1}, {{4, 3}, 5}, {{-5, 12}, 13}}) {
    for (const Point offset : offsets) {
      write_polygon(wire, turn, offset);
      const std::string width = std::to_string(200 * size);
      verified_features("centerline a.wkt --min-width " + width);
      EXPECT_NEAR(last["length"], 4803.439 * size, 0.01 * size);
      EXPECT_EQ(summary("centerline a.wkt --min-width " + width + ".001")["length"], 0);
      // Only the arc that leads into the narrower end is left.
      EXPECT_EQ(verified_features("medial-axis a.wkt --min-angle 100 --below " + width).size(), 1U);
      EXPECT_EQ(summary("medial-axis a.wkt --min-angle 100 --below " + width + ".001")["edges"], 2);
    }
  }
}

TEST_F(Edges, KeepLimitedCellsBesideANoDataValue) {
  write("a.wkt", R"(POLYGON ((0 0, 10 0, 10 10, 0 10)) POLYGON ((20 3, 30 3, 30 13, 20 13))
                    POINT (-3.4e38 5))");
  EXPECT_THAT(cell_areas("a.wkt --max-distance 8 --clip=-5,-20,50,30"),
              Pointwise(DoubleNear(0.1), {511.0, 566.7, 0.0}));
  write("limit.wkt", "POLYGON ((0 0, 3.4e38 0, 3.4e38 1, 0 1))");
  EXPECT_NEAR(cell_areas("a.wkt --within limit.wkt --clip=-5,-20,12,30").at(0), 12, 1e-9);
  EXPECT_THAT(summary("cells a.wkt --max-distance 8 --strict")["warnings"].at(0),
              HasSubstr("the farthest is shape 2 at (-3.4e+38, 5)"));
}

TEST_F(Edges, KeepCellsInABoxThatIsSmallerThanTheRoundingOfAVertex) {
  write("a.wkt", "POINT (-1000000007 1) POINT (999999937 -3) POINT (5 1000000033)");
  const json vertex = features("build a.wkt").at(0)["geometry"]["coordinates"][0];
  std::ostringstream box;
  box.precision(17);
  box << double{vertex[0]} - 1e-9 << ',' << double{vertex[1]} - 1e-9 << ','
      << double{vertex[0]} + 1e-9 << ',' << double{vertex[1]} + 1e-9;
  const std::vector<double> areas = cell_areas("a.wkt --clip=" + box.str(), 4e-18);
  EXPECT_NEAR(areas[0] + areas[1] + areas[2], 1, 1e-3);
}

TEST_F(Edges, MeasureTheRadiusWhereALineIsCut) {
  write("a.wkt", R"(POLYGON ((0 0, 50 0, 50 10, 0 10)) POLYGON ((50 0, 100 0, 100 10, 50 10))
      POLYGON ((42 10, 52 10, 52 60, 42 60)) POLYGON ((42 -50, 52 -50, 52 0, 42 0)))");
  const json second = verified_features("centerline a.wkt --connect").at(1);
  EXPECT_EQ(second["geometry"]["coordinates"][0], json({50, 5}));
  EXPECT_DOUBLE_EQ(second["properties"]["radius"][0], std::sqrt(29.0));
  const json cut = verified_features("centerline a.wkt --connect --clip 51,0,60,10").at(0);
  EXPECT_DOUBLE_EQ(cut["properties"]["radius"][0], std::sqrt(26.0));
}

TEST_F(Edges, GiveAConnectedLineToTheSmallerAreaThatIsCovered) {
  write("a.wkt", "POLYGON ((0 0,100 20,100 0,0 20)) POLYGON ((5 7,25 7,25 13,5 13))");
  EXPECT_NEAR(verified_features("centerline a.wkt --connect").at(1)["properties"]["length"], 16.802,
              1e-3);
}

TEST_F(Edges, RankTheSameStretchesInAnyTiles) {
  write("a.wkt", R"(POLYGON ((0.27 1.69,3.88 5.15,1.46 7.68,-2.15 4.22))
      POLYGON ((12.51 0.99,17.01 3.16,15.49 6.32,10.99 4.14))
      POLYGON ((1.3 13.58,6.28 14.05,5.95 17.53,0.98 17.06))
      POLYGON ((12.06 13.67,16.6 15.77,15.13 18.95,10.59 16.85)))");
  const auto coordinates = [&](const std::string& options) {
    std::vector<double> all;
    for (const json& spot : verified_features("critical-area a.wkt" + options)) {
      for (const json& x : spot["properties"]["stretches"].flatten()) all.push_back(x);
    }
    return all;
  };
  const std::vector<double> whole = coordinates("");
  EXPECT_GT(whole.size(), 40U);
  for (const std::string size : {"4", "8"}) {
    EXPECT_THAT(coordinates(" --tile-segments " + size), Pointwise(DoubleNear(1e-9), whole));
    EXPECT_GT(last["tiles"], 1);
  }
}

TEST_F(Edges, ServeAnExtremeScaleOrRefuseIt) {
  write("a.wkt", "POINT (0 0) POINT (1.2345678901234567e-119 0)");
  verified_features(
      "critical-area a.wkt --clip=-1e-119,-1e-119,2e-119,1e-119 --radii 1e-119 --peak 5e-120");
  EXPECT_NEAR(last["average_critical_area"], 4.446e-239, 1e-242);
  write("a.wkt", "POINT (0 0) POINT (1.2345678901234567e-170 1e-170)");
  expect_refusal("critical-area a.wkt", "coordinate underflow");
  write("a.wkt", "POINT (0 0) POINT (1.2345678901234567e160 0)");
  const json line =
      verified_features("borders a.wkt --below 2e160 --clip=0,-1e161,1e160,1e161").at(0);
  EXPECT_NEAR(line["geometry"]["coordinates"][1][1], 7.867e159, 1e156);
}

TEST_F(Edges, KeepALineWholeWhereAVertexIsRoundedOntoItsOutline) {
  write("a.wkt",
        R"(POLYGON ((1035 -244, 1035 -237, 1042 -237, 1042 -244, 1049 -244, 1049 -251, 1035 -251))
      POLYGON ((1049.0000000000002 -237, 1042 -237.00000000000009, 1042 -230, 1049.000000000001 -230)))");
  for (const json& line : verified_features("centerline a.wkt"))
    EXPECT_EQ(line["geometry"]["type"], "LineString");
}

TEST_F(Edges, KeepACornerOfADiscThatIsRoundedOntoASeam) {
  write("a.wkt", R"(POINT (3.980102097228898e-15 65.0)
      POINT (-45.961940777125584 45.96194077712559)
      POINT (-60.05216961323364 24.874423103730845)
      POINT (-65.0 7.960204194457796e-15)
      POINT (-60.05216961323364 -24.87442310373083)
      POINT (-45.96194077712559 -45.961940777125584)
      POINT (-24.874423103730848 -60.05216961323364)
      POINT (-1.1940306291686693e-14 -65.0)
      POINT (45.961940777125584 -45.9619407771256)
      POINT (60.05216961323362 -24.874423103730877)
      POINT (65.0 -1.592040838891559e-14)
      POINT (60.05216961323363 24.874423103730848)
      POINT (45.9619407771256 45.96194077712558)
      POINT (24.87442310373088 60.05216961323362))");
  const std::vector<double> whole = cell_areas("a.wkt --max-distance 4.745");
  EXPECT_THAT(cell_areas("a.wkt --max-distance 4.745 --tile-segments 4"),
              Pointwise(DoubleNear(1e-9), whole));
  EXPECT_GT(last["tiles"], 1);
}

// The areas are those of geodesic buffers on WGS 84, in square degrees.
TEST_F(Edges, CloseAWideLimitInDegrees) {
  write("a.wkt", "POLYGON ((25 43, 16 33, 12 24, 20 18))");
  EXPECT_NEAR(cell_areas("a.wkt --geographic --max-distance 370000").at(0), 399.3, 1);
  write("a.wkt", "POLYGON ((18 -20, 22 -30, 29 -30, 34 -26))");
  EXPECT_NEAR(cell_areas("a.wkt --geographic --max-distance 100000").at(0), 123.4, 0.2);
}

}  // namespace
}  // namespace orthosdg::test
