#include "store/narrowest_gap.h"
#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

std::optional<double> gap_among(const std::vector<Shape>& shapes) {
  return detail::narrowest_gap(detail::Outline_index(detail::Shape_store(shapes)));
}

TEST(NarrowestGap, IsThatOfAllPairs) {
  for (unsigned seed = 0; seed < 30 * effort(); ++seed) {
    std::vector<Shape> shapes;
    for (const Stroke& s : disjoint_sketch(seed, Slopes::any))
      shapes.push_back(line({{s[0], s[1]}, {s[2], s[3]}}));
    double least = HUGE_VAL;
    for (const Shape& shape : shapes) {
      for (const Shape& other : shapes) {
        for (const Point end : shape.lines[0])
          least = &other == &shape ? least : std::min(least, distance(end, {other}));
      }
    }
    EXPECT_NEAR(gap_among(shapes).value(), least, 1e-12) << seed;
  }
  EXPECT_EQ(gap_among({solid(rectangle(0, 0, 1, 1))}), HUGE_VAL);
}

TEST(NarrowestGap, GivesUpWhereAllBoxesOverlap) {
  std::vector<Shape> wires;
  for (double x = 0; wires.size() < 1000; ++x) wires.push_back(line({{x, 0}, {x + 1e4, 1e4}}));
  EXPECT_EQ(gap_among(wires), std::nullopt);
}

}  // namespace
}  // namespace orthosdg::test
