#include "support/shapes.h"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace orthosdg::test {
namespace {

TEST(Curve, AParabolaCanLeaveTheBoxAndReturn) {
  const Diagram diagram = make_diagram({line({{-9, 0}, {9, 0}}), spot({0, 2})});  // y = 1 + x²/4
  const auto is_arc = [&](const Diagram::Edge& e) {
    return diagram.curve(e).kind() == Curve_kind::parabola;
  };
  const Curve arc =
      diagram.curve(*std::find_if(diagram.edges().begin(), diagram.edges().end(), is_arc));
  EXPECT_EQ(arc.clearance(), 1);
  const std::vector<Curve> parts = arc.clipped({{-9, 2}, {9, 5}});
  ASSERT_EQ(parts.size(), 2U);
  EXPECT_EQ((std::set{parts[0].source(), parts[0].target(), parts[1].source(), parts[1].target()}),
            (std::set<Point>{{-4, 5}, {-2, 2}, {2, 2}, {4, 5}}));
  EXPECT_EQ(parts[0].clearance(), 2);
  EXPECT_THROW(arc.polyline(1e-30), std::invalid_argument);
}

}  // namespace
}  // namespace orthosdg::test
