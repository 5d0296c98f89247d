#include "support/tiling_checks.h"

namespace orthosdg::test {
namespace {

std::vector<double> cell_areas(const std::vector<Shape>& shapes, const Box& box) {
  const std::vector<Multi_polygon> cells =
      shape_cells(make_diagram(shapes, On_flaw::resolve), box, 1e-3);
  expect_valid_cells(cells, box);
  std::vector<double> areas(cells.size());
  std::transform(cells.begin(), cells.end(), areas.begin(), total_area);
  return areas;
}

using Areas = std::vector<double>;

TEST(FlawedShapes, GroundGoesToTheSmallestAndThenTheEarliest) {
  const Shape large = solid(rectangle(0, 0, 20, 20));
  const Box box = {{0, 0}, {20, 20}};
  EXPECT_EQ(cell_areas({large, solid(rectangle(5, 5, 10, 10))}, box), (Areas{375, 25}));
  EXPECT_EQ(cell_areas({large, large}, box), (Areas{400, 0}));
  EXPECT_EQ(cell_areas({solid(rectangle(8, 0, 20, 20)), solid(rectangle(0, 0, 12, 20))}, box),
            (Areas{240, 160}));
  // The bow-tie's signed area is 0, but it covers 200.
  EXPECT_EQ(
      cell_areas({solid({{0, 0}, {20, 20}, {20, 0}, {0, 20}}), solid(rectangle(1, 9, 3, 11))}, box),
      (Areas{396, 4}));
  EXPECT_EQ(cell_areas({spot({5, 5}), large, line({{1, 1}, {9, 2}})}, box), (Areas{0, 400, 0}));
  EXPECT_EQ(cell_areas({spot({5, 5}), spot({5, 5}), spot({15, 5})}, box), (Areas{200, 0, 200}));
}

TEST(FlawedShapes, APolygonWithoutAreaKeepsItsNumberAndTakesNoGround) {
  const Ring square = rectangle(6, 6, 8, 8);
  const std::vector<Shape> shapes = {solid({{1, 1}, {2, 2}, {3, 3}}), solid(square, {square}),
                                     solid({{1, 5}, {2, 5}, {2, 7}, {2, 5}}), spot({9, 9})};
  EXPECT_EQ(cell_areas(shapes, {{0, 0}, {10, 10}}), (Areas{0, 0, 0, 100}));
  const std::vector<Flaw> flaws = make_diagram(shapes, On_flaw::resolve).flaws();
  EXPECT_EQ(flaws.size(), 3U);
  for (const Flaw& flaw : flaws) EXPECT_EQ(flaw.kind, Flaw::Kind::no_area);
}

TEST(FlawedShapes, AWedgeAtASharedCornerIsHalved) {
  const std::vector<Shape> halves = {solid({{0, 0}, {10, 0}, {0, 10}}),
                                     solid({{0, 0}, {0, 10}, {-10, 0}})};
  EXPECT_EQ(cell_areas(halves, {{-20, -20}, {20, 30}}), (Areas{1000, 1000}));
  EXPECT_EQ(cell_areas(halves, {{1, 40}, {2, 41}}), (Areas{1, 0}));
  for (const Shape& above :
       {spot({0, 18}), line({{-9, 18}, {9, 18}}), line({{-4, 25}, {0, 18}, {4, 25}})}) {
    const Areas areas = cell_areas({halves[0], halves[1], above}, {{-20, -20}, {20, 30}});
    EXPECT_NEAR(areas[0], areas[1], 0.01);
  }
}

/// On a small grid: a coverage with gaps, polygons thrown on top, bow-ties, and lines that end on
/// others as far as doubles can say.
std::vector<Shape> flawed_map(std::mt19937& random, const Frame& frame) {
  const auto at = [&](double x, double y) {
    const Stroke s = placed({{x, y, x, y}}, frame)[0];
    return Point{s[0], s[1]};
  };
  const auto anywhere = [&] { return at(below(random, 9), below(random, 9)); };
  std::vector<Shape> shapes;
  for (int count = 2 + below(random, 7); count > 0; --count) {
    const int kind = below(random, 9);
    const double x = below(random, 4) * 2;
    const double y = below(random, 4) * 2;
    const double side = kind == 3 ? 1 + below(random, 5) : 2;
    // A corner in the middle of a neighbour's wall is on it only before the frame rounds it.
    if (kind <= 3)
      shapes.push_back(solid({at(x, y), at(x + side / 3, y), at(x + side, y),
                              at(x + side, y + side), at(x, y + side)}));
    if (kind == 4)
      shapes.push_back(solid({anywhere(), anywhere(), anywhere(), anywhere()},
                             {{anywhere(), anywhere(), anywhere()}}));
    if (kind == 5) shapes.push_back(solid({anywhere(), anywhere(), anywhere(), anywhere()}));
    if (kind == 6) shapes.push_back(spot(anywhere()));
    if (kind < 7) continue;
    const Point a = anywhere();
    const Point b = anywhere();
    shapes.insert(shapes.end(),
                  {line({a, b}), line({anywhere(), a + (b - a) * (below(random, 7) / 7.0)})});
  }
  return shapes;
}

// The last link overshoots its street by a few ulps, and so has a cell beyond it of no width.
TEST(FlawedShapes, ASliverDoesNotClaimTheGroundBesideIt) {
  const auto line = [](Point from, Point to) { return Shape{{}, {{from, to}}, {}}; };
  const Diagram diagram = make_diagram(
      {line({58.2290863130747, 244.24109404896987}, {153.37825989335013, 307.78217705041936}),
       line({221.62382849873472, 226.42195439840197}, {13.52961748843593, 43.587423687468885}),
       line({177.41272068208667, 187.57744685240752}, {-105.03741904207286, 287.4323851883766})},
      On_flaw::resolve);
  EXPECT_EQ(detail::shape_at(diagram, {225, 115}), 1U);
  for (int right = 250; right < 270; ++right) {
    const auto link_area = [&](const Box& box) {
      return total_area(shape_cells(diagram, box, 0.1)[2]);
    };
    EXPECT_NEAR(link_area({{170, 5}, {1.0 * right, 230}}), 147.75, 0.01) << right;
    EXPECT_LT(link_area({{200, 50}, {1.0 * right, 180}}), 0.001) << right;
  }
}

TEST(FlawedShapes, AlwaysGiveAValidTilingThatAgreesWithBruteForce) {
  for (unsigned seed = 0; seed < 100 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Frame& frame = frames[seed % frames.size()];
    std::vector<Shape> shapes = flawed_map(random, frame);
    shapes.push_back(spot({frame.origin[0] - frame.axis[0], frame.origin[1] - frame.axis[1]}));
    const Box box = extent(shapes).grown(frame.size());
    const double tolerance = frame.size() / 100;
    const Diagram diagram = make_diagram(shapes, On_flaw::resolve);
    const std::vector<Multi_polygon> cells = shape_cells(diagram, box, tolerance);
    expect_valid_cells(cells, box);
    for (const Flaw& flaw : diagram.flaws()) {
      if (flaw.kind == Flaw::Kind::no_area) shapes[flaw.first] = {};
    }
    // A hole's walls count even outside its outer ring, as lines of the shape.
    for (int i = 0; i < 60; ++i) {
      const Point p = box.low + Point{box.width() * (below(random, 997) + 0.31) / 997,
                                      box.height() * (below(random, 991) + 0.47) / 991};
      const auto holds_p = [&](const Multi_polygon& cell) { return covers(cell, p); };
      ASSERT_EQ(std::count_if(cells.begin(), cells.end(), holds_p), 1);
      const Shape& owner = shapes[static_cast<std::size_t>(
          std::find_if(cells.begin(), cells.end(), holds_p) - cells.begin())];
      const bool is_covered = std::any_of(shapes.begin(), shapes.end(),
                                          [&](const Shape& s) { return covers(s.polygons, p); });
      EXPECT_TRUE(is_covered ? covers(owner.polygons, p)
                             : distance(p, {owner}) <= distance(p, shapes) + 3 * tolerance);
    }
  }
}

}  // namespace
}  // namespace orthosdg::test
