// A program written against release 374ed9c. It builds and passes there too: do not adapt it.
#include <orthosdg/cells.h>
#include <orthosdg/centerline.h>
#include <orthosdg/critical_area.h>
#include <orthosdg/diagram.h>

#include <gtest/gtest.h>

namespace release_374ed9c {

using namespace orthosdg;

Shape block(double x0, double y0, double x1, double y1) {
  return {{}, {}, {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, {}}}};
}

TEST(Release374ed9c, CellsHaveLimitsAndBorders) {
  const Diagram diagram = make_diagram({block(0, 0, 10, 2), block(0, 6, 10, 8)});
  const Box box = {{0, -9}, {10, 19}};
  Cell_limits limits;
  limits.max_distance = 1;
  limits.within = block(0, -9, 5, 19).polygons;
  EXPECT_EQ(area(shape_cells(diagram, box, 0.01, limits).at(0).at(0)), 20);
  const Shape_border border = shape_borders(diagram, box, 0.01, 5.0).at(0);
  EXPECT_EQ(border.shapes, (std::array<Index, 2>{0, 1}));
  EXPECT_EQ(border.points.at(0).y, 4);
  EXPECT_EQ(border.clearance, 2);
  EXPECT_EQ(border.nearest[1].y, 6);
  EXPECT_EQ(least_spacing(diagram), 4);
}

TEST(Release374ed9c, CentreLinesTakeOptions) {
  const Diagram diagram = make_diagram({block(0, 0, 20, 2)});
  const Centerline_options options = {3.0, true, true, 0.1, std::nullopt};
  const Centerline line = centerlines(diagram, 0.01, options).at(0);
  const Axis_path& path = line.paths.at(0);
  EXPECT_EQ(line.shape, 0U);
  EXPECT_EQ(path.length(), 20);
  EXPECT_EQ(path.radii.size(), path.points.size());
  const Curve middle = diagram.curve(diagram.edges()[medial_axis(diagram).at(0)]);
  EXPECT_EQ(middle.clearance_at(middle.narrowest()), middle.clearance());
  EXPECT_TRUE(middle.nearer_than(2));
}

TEST(Release374ed9c, FlawsAreResolvedOnRequest) {
  const std::vector<Shape> shapes = {block(0, 0, 4, 4), block(3, 3, 5, 5)};
  const Diagram diagram = make_diagram(shapes, On_flaw::resolve);
  const Flaw flaw = diagram.flaws().at(0);
  EXPECT_EQ(flaw.kind, Flaw::Kind::overlap);
  EXPECT_EQ(flaw.first + flaw.second, 1U);
  EXPECT_EQ(flaw.place, (Point{3, 3}));
  EXPECT_EQ(tangled_shapes(diagram), (std::vector<Index>{0, 1}));
  EXPECT_EQ(medial_axis(make_inner_diagram(shapes[0])).size(), 4U);
  EXPECT_THROW(make_diagram(shapes, On_flaw::refuse).require_cells(), Shape_error);
}

TEST(Release374ed9c, CriticalAreaHasACurveAndAnAverage) {
  const Critical_area critical =
      critical_area({block(0, 0, 10, 2), block(0, 6, 10, 8)}, {{0, 0}, {10, 8}}, {1, 3}, 2);
  EXPECT_NEAR(critical.areas.at(0), 0, 1e-9);
  EXPECT_NEAR(critical.areas.at(1), 20, 1e-9);
  EXPECT_NEAR(critical.average, 40.0 / 3, 1e-6);
}

}  // namespace release_374ed9c
