// A program written against what release 0.2.0 added: do not adapt it.
#include <orthosdg/boost_voronoi.h>
#include <orthosdg/centerline.h>
#include <orthosdg/enclosed_cells.h>
#include <orthosdg/input_positions.h>

#include <gtest/gtest.h>
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>

namespace release_0_2_0 {

using namespace orthosdg;

Shape block(double x0, double y0, double x1, double y1) {
  return {{}, {}, {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, {}}}};
}

TEST(Release020, FillsBoostsDiagram) {
  boost::polygon::voronoi_diagram<double> diagram;
  default_voronoi_builder builder;
  EXPECT_EQ(builder.insert_segment(0, 0, 10, 0), 0U);
  EXPECT_EQ(builder.insert_point(5, 4), 1U);
  builder.construct(&diagram);
  EXPECT_EQ(diagram.num_cells(), 4U);
  builder.insert_segment(2, -1, 2, 1);
  EXPECT_THROW(builder.construct(&diagram), Intersection_error);
  builder.clear();
  const std::vector<boost::polygon::point_data<int>> points = {{0, 4}, {4, 4}};
  const std::vector<boost::polygon::segment_data<int>> segments = {{{0, 0}, {4, 0}}};
  orthosdg::construct_voronoi(points.begin(), points.end(), &diagram);
  EXPECT_EQ(diagram.num_edges(), 2U);
  orthosdg::construct_voronoi(points.begin(), points.end(), segments.begin(), segments.end(),
                              &diagram);
  EXPECT_EQ(diagram.num_cells(), 5U);
}

TEST(Release020, EnclosesCellsAndConnectsLines) {
  const std::vector<Shape> reaches = {block(0, 0, 10, 2), block(10, 0, 20, 2)};
  const Enclosed_cell cell = enclosed_cells(reaches, block(12, 0, 18, 9).polygons, 0.01, 1.0).at(0);
  EXPECT_EQ(cell.shape, 1U);
  EXPECT_EQ(area(cell.polygons.at(0)), 18);
  Centerline_options options;
  options.min_width = 1;
  EXPECT_EQ(connected_centerlines(reaches, 0.01, options).size(), 2U);
}

TEST(Release020, FindsTheInputOfASite) {
  const std::vector<Graph::Point_2> points = {{1, 2}, {1, 2}};
  const Graph graph = build_graph(points.begin(), points.end());
  const Input_positions positions(graph, points.begin(), points.end());
  EXPECT_EQ(positions[graph.finite_vertices_begin()].size(), 2U);
}

}  // namespace release_0_2_0
