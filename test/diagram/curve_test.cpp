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

TEST(Curve, AThinParabolaPassesItsApexHoweverDistantItsEnds) {
  // The point is 2·10⁻¹⁶ off the segment, so the arc ends 10¹⁷ away.
  const Point focus = {77.1995725097862, 53.97512158545119};
  const Polyline road = {{78.1117588817471, 60.5847029570968},
                         {70.98011904084251, 8.909787292220894}};
  for (const Polyline& points : {road, Polyline(road.rbegin(), road.rend())}) {
    const Diagram diagram = make_diagram({line(points), spot(focus)});
    std::vector<Curve> arcs;
    for (const Diagram::Edge& edge : diagram.edges()) {
      if (diagram.curve(edge).kind() == Curve_kind::parabola) arcs.push_back(diagram.curve(edge));
    }
    ASSERT_EQ(arcs.size(), 1U);
    EXPECT_NEAR(arcs[0].clearance(), 1.1281166e-16, 1e-23);
    EXPECT_LT(length(arcs[0].narrowest() - focus), 1e-13);
  }
}

}  // namespace
}  // namespace orthosdg::test
