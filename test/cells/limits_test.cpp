#include "support/tiling_checks.h"

namespace orthosdg::test {
namespace {

TEST(CellLimits, MatchClosedForms) {
  const Box box = {{-9, -9}, {19, 19}};
  const auto area_of = [&](const std::vector<Shape>& shapes, const Cell_limits& limits) {
    const std::vector<Multi_polygon> cells = shape_cells(make_diagram(shapes), box, 1e-5, limits);
    expect_valid_cells(cells, std::nullopt);
    return total_area(cells[0]);
  };
  EXPECT_NEAR(area_of({spot({0, 0})}, {2, {}}), 4 * M_PI, 1e-3);
  EXPECT_NEAR(area_of({solid(rectangle(0, 0, 10, 8))}, {1, {}}), 80 + 36 + M_PI, 1e-3);
  // The disc touches its cell's rim at a vertex.
  EXPECT_NEAR(area_of({spot({-2, 0}), solid(rectangle(0, 0, 6, 6))}, {1, {}}), M_PI, 1e-3);
  // A disc less the cap beyond a chord at half its radius.
  EXPECT_NEAR(area_of({spot({0, 0}), spot({2, 0})}, {2, {}}), 8 * M_PI / 3 + std::sqrt(3.0), 1e-3);
  const std::vector<Polygon> overlapping = {{rectangle(0, 0, 4, 4), {rectangle(1, 1, 2, 2)}},
                                            {rectangle(3, 4, 30, 0), {}}};
  EXPECT_NEAR(area_of({spot({0, 0}), spot({10, 0})}, {{}, overlapping}), 19, 1e-9);
  EXPECT_NEAR(area_of({spot({0, 0})}, {1, overlapping}), M_PI / 4, 1e-3);
}

TEST(CellLimits, KeepExactlyTheGroundWithinTheDistance) {
  for (unsigned seed = 0; seed < 24 * effort() && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Frame& frame = frames[seed % frames.size()];
    const std::vector<Shape> shapes =
        shapes_of(placed(dense_sketch(seed, static_cast<Slopes>(seed % 3)), frame));
    const double reach = frame.size() * (1 + below(random, 4)) / 2;
    const double tolerance = reach / 100;
    const Box box = extent(shapes).grown(2 * frame.size());
    const auto cells =
        shape_cells(make_diagram(shapes, On_flaw::resolve), box, tolerance, {reach, {}});
    expect_valid_cells(cells, std::nullopt);
    for (int i = 0; i < 60; ++i) {
      const Point p = box.low + Point{box.width() * (below(random, 997) + 0.31) / 997,
                                      box.height() * (below(random, 991) + 0.47) / 991};
      const double gap = distance(p, shapes);
      if (std::abs(gap - reach) < 2 * tolerance) continue;
      EXPECT_EQ(std::count_if(cells.begin(), cells.end(),
                              [&](const Multi_polygon& c) { return covers(c, p); }),
                gap < reach ? 1 : 0);
    }
  }
}

}  // namespace
}  // namespace orthosdg::test
