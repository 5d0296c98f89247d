#include "support/shapes.h"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace orthosdg::test {
namespace {

double axis_length(const std::vector<Shape>& shapes, Side side = Side::inside) {
  const Diagram diagram = make_diagram(shapes);
  double sum = 0;
  for (const Index edge : medial_axis(diagram, side)) {
    const Polyline points = diagram.curve(diagram.edges()[edge]).polyline(1e-7);
    for (std::size_t i = 1; i < points.size(); ++i) sum += length(points[i] - points[i - 1]);
  }
  return sum;
}

TEST(MedialAxis, MatchesClosedForms) {
  const double root2 = std::sqrt(2.0);
  // A bend of width 2: the outer corner's diagonal meets two arcs of y = 1 + x²/4 at x = 2√2 − 2.
  const double slope = root2 - 1;
  const double bend =
      root2 * (4 - 2 * root2) + 2 * (slope * std::hypot(1, slope) + std::asinh(slope));
  Ring ell = {{0, 0}, {10, 0}, {10, 2}, {2, 2}, {2, 10}, {0, 10}};
  Ring outer = rectangle(0, 0, 10, 8);
  for (int turn = 0; turn < 2; ++turn) {
    EXPECT_NEAR(axis_length({solid(outer)}), 2 + 16 * root2, 1e-9);
    EXPECT_NEAR(axis_length({solid(ell)}), bend + 2 * (7 + 2 * root2), 1e-6);
    EXPECT_NEAR(axis_length({solid(outer, {rectangle(2, 2, 8, 6)})}), 4 * bend + 20, 1e-6);
    EXPECT_NEAR(axis_length({solid(outer, {rectangle(2, 2, 8, 6)})}, Side::outside), 2 + 8 * root2,
                1e-9);
    std::reverse(ell.begin(), ell.end());
    std::reverse(outer.begin(), outer.end());
  }
  EXPECT_NEAR(axis_length({solid({{0, 0}, {0, 0}, {5, 0}, {10, 0}, {10, 8}, {0, 8}, {0, 0}})}),
              2 + 16 * root2, 1e-9);
  EXPECT_NEAR(axis_length({solid({{0, 0}, {4, 0}, {0, 3}})}),
              root2 + std::sqrt(10.0) + std::sqrt(5.0), 1e-9);
}

TEST(MedialAxis, ClosedLinesHaveAnInsideAndOpenOnesNone) {
  Sketch box;
  add_box(box, 0, 0, 10, 8);
  EXPECT_NEAR(axis_length(shapes_of(box)), 2 + 16 * std::sqrt(2.0), 1e-9);
  box.pop_back();
  EXPECT_FALSE(make_diagram(shapes_of(box)).has_interior());
}

}  // namespace
}  // namespace orthosdg::test
