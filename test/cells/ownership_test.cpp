// Owners where rounded distances and rounded borders say nothing.
#include <orthosdg/critical_area.h>
#include <orthosdg/planar/covered_area.h>

#include "support/tiling_checks.h"

#include <gmock/gmock.h>

namespace orthosdg::test {
namespace {

void expect_areas(const std::vector<Shape>& shapes, const Box& box,
                  const std::vector<double>& areas, const Cell_limits& limits = {},
                  double tolerance = 0.01) {
  const auto cells = shape_cells(make_diagram(shapes, On_flaw::resolve), box, tolerance, limits);
  expect_valid_cells(cells, limits.within ? std::nullopt : std::optional(box));
  std::vector<double> found(cells.size());
  std::transform(cells.begin(), cells.end(), found.begin(), total_area);
  EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-3), areas));
}

TEST(Ownership, GivesASliverNoMoreThanItsOwnGround) {
  const Point between = {78, 30.374000000000002};
  expect_areas({solid({{0, 0}, {100, 0}, {100, 31.1}, {0, 27.8}}),
                solid({{0, 27.8}, between, {100, 31.1}, {100, 100}, {0, 100}}),
                solid({{0, 27.8}, {100, 31.1}, between})},
               {{10, 10}, {90, 90}}, {1556, 4844, 0});
}

TEST(Ownership, HoldsBesideBordersThatAllLieWithinRounding) {
  const auto level = [](double overhang, double y) {
    return Polyline{{500000 - overhang, y}, {500100 + overhang, y}};
  };
  expect_areas({{{}, {level(0, 5000000), level(10, 5000000.000002)}, {}},
                {{}, {level(5, 5000000.000001), level(15, 5000000.000003)}, {}}},
               {{500010, 4999960}, {500090, 5000050}}, {3200, 4000});
}

TEST(Ownership, HoldsWhereDistancesRoundToOneNumber) {
  expect_areas({spot({0, 0}), spot({1, 0})}, {{0.6, 1e9}, {10, 1e9 + 10}}, {0, 94});
  expect_areas({spot({0, 0}), spot({1, 0})}, {{-9, 1e9}, {0.4, 1e9 + 10}}, {94, 0});
}

TEST(Ownership, GoesToAPointAtTheEndOfALine) {
  expect_areas({line({{0, 0}, {5, 0}}), spot({5, 0})}, {{6, -1}, {8, 1}}, {0, 4});
}

TEST(Ownership, FollowsTheChordWhereABoxLiesBetweenItAndItsArc) {
  // The parabola is y = 1 + x²/4, and one chord runs from its apex to (10, 26).
  const std::vector<Shape> shapes = {line({{-10, 0}, {10, 0}}), spot({0, 2})};
  const Diagram diagram = make_diagram(shapes);
  const Box window = {{-20, -20}, {20, 40}};
  const Box pane = {{4, 8}, {5, 9}};
  ASSERT_TRUE(covers(shape_cells(diagram, window, 100)[0], {4.5, 8.5}));
  std::vector<Multi_polygon> cells(2);
  detail::add_cells(
      diagram, {{pane, window}, window, pane}, 100, {}, [](Point p) { return p; }, cells);
  EXPECT_EQ(total_area(cells[0]), 1);
}

TEST(Ownership, TakesFlawedLimitsAsItTakesInput) {
  const Polygon bow_tie = {{{0, 0}, {10, 10}, {10, 0}, {0, 10}}, {}};
  const Polygon stray_hole = {rectangle(0, 0, 2, 2), {rectangle(5, 5, 7, 7)}};
  const Box box = {{-9, -9}, {19, 19}};
  expect_areas({spot({5, 5})}, box, {100}, {{}, {{bow_tie, {rectangle(0, 0, 10, 10), {}}}}});
  expect_areas({spot({5, 5})}, box, {50}, {{}, {{bow_tie}}});
  expect_areas({spot({5, 5})}, box, {4}, {{}, {{stray_hole}}});
}

TEST(Ownership, MeasuresAFlawedPolygonExactly) {
  const auto area_of = [](const Polygon& polygon) { return detail::doubled_covered_area(polygon); };
  // The diagonals cross at (1, 2/3), which no double holds.
  EXPECT_EQ(area_of({{{0, 0}, {3, 2}, {3, 0}, {0, 1}}, {}}), detail::Rational(5));
  EXPECT_EQ(area_of({rectangle(0, 0, 30, 30), {rectangle(200, 0, 228, 28)}}),
            detail::Rational(1800));
  const Ring twice_around = {{0, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}, {2, 0}, {2, 2}, {0, 2}};
  EXPECT_FALSE(detail::has_area({twice_around, {rectangle(0, 0, 1, 2), rectangle(1, 0, 2, 2)}}));
}

TEST(Ownership, GivesCriticalAreaTheRightWallOfTwoThatARoundingParts) {
  const std::vector<Shape> parcels = {
      solid({{0, 0}, {100, 0}, {100, 73.4}, {0, 49.2}}),
      solid({{0, 49.2}, {92.5, 71.58500000000001}, {100, 73.4}, {100, 100}, {0, 100}})};
  EXPECT_NEAR(critical_area(parcels, {{10, 10}, {90, 90}}, {1}, 1).areas[0],
              160 * std::hypot(1, 0.242), 1e-6);
}

TEST(Ownership, GivesCriticalAreaAWindowThatIsOneCell) {
  std::vector<Shape> lattice;
  for (const double x : {-2, 0, 2}) {
    for (const double y : {-2, 0, 2}) lattice.push_back(spot({x, y}));
  }
  EXPECT_NEAR(critical_area(lattice, {{-1, -1}, {1, 1}}, {2}, 1).areas[0], 4, 1e-12);
}

TEST(CriticalArea, LeavesOutPolygonsWithoutArea) {
  const std::vector<Shape> shapes = {solid(rectangle(0, 0, 9, 1)), solid({{0, 2}, {9, 2}, {5, 2}})};
  EXPECT_EQ(critical_area(shapes, {{0, 0}, {9, 9}}, {3}, 1).areas[0], 0);
}

TEST(CriticalArea, HasAnAverageAtAnyPeak) {
  const std::vector<Shape> shapes = {solid(rectangle(0, 0, 9, 1)), spot({4, 3})};
  EXPECT_EQ(critical_area(shapes, {{0, 0}, {9, 9}}, {}, 1e-300).average, 0);
  EXPECT_NEAR(critical_area(shapes, {{0, 0}, {9, 9}}, {}, 1e300).average, 81, 1e-9);
}

}  // namespace
}  // namespace orthosdg::test
