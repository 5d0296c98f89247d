#include "support/shapes.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(ShapeBorders, AreJoinedAndKnowWhereTheShapesComeClosest) {
  const Diagram diagram =
      make_diagram({solid({{0, 0}, {10, 5}, {0, 10}}), solid(rectangle(14, 0, 16, 10)),
                    solid(rectangle(16, 0, 18, 10))});
  const Box box = {{-9, -9}, {29, 19}};
  const std::vector<Shape_border> borders = shape_borders(diagram, box, 0.01);
  ASSERT_EQ(borders.size(), 2U);
  EXPECT_EQ(borders[0].shapes, (std::array<Index, 2>{0, 1}));
  EXPECT_EQ(borders[0].clearance, 2);
  EXPECT_EQ(borders[0].nearest, (std::array<Point, 2>{{{10, 5}, {14, 5}}}));
  EXPECT_EQ(borders[1].points, (Polyline{{16, -9}, {16, 0}, {16, 10}, {16, 19}}));
  EXPECT_EQ(least_spacing(diagram), 0);
  // The parabola x = 12 − (y − 5)²/8 has a clearance of 2.125 at y = 4 and y = 6.
  const Shape_border narrow = shape_borders(diagram, box, 0.01, 4.25).at(0);
  EXPECT_EQ(narrow.points.front(), (Point{11.875, 4}));
  EXPECT_EQ(narrow.points.back(), (Point{11.875, 6}));
  EXPECT_EQ(shape_borders(diagram, box, 0.01, 4).size(), 1U);
}

TEST(ShapeBorders, CloseAroundAnIsland) {
  const Diagram diagram =
      make_diagram({solid(rectangle(0, 0, 9, 9), {rectangle(1, 1, 8, 8)}), spot({3, 4})});
  const std::vector<Shape_border> borders = shape_borders(diagram, {{0, 0}, {9, 9}}, 0.01);
  ASSERT_EQ(borders.size(), 1U);
  EXPECT_EQ(borders[0].points.front(), borders[0].points.back());
  EXPECT_EQ(least_spacing(diagram), 2);
  EXPECT_EQ(least_spacing(make_diagram({spot({3, 4})})), std::nullopt);
}

}  // namespace
}  // namespace orthosdg::test
