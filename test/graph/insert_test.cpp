#include "support/graphs.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(Graph, KeepsASegmentThatOverlapsAnotherBackwards) {
  Graph graph;
  graph.insert(Point_2(2, 0), Point_2(0, 0));
  graph.insert(Point_2(1, 7));
  graph.insert(Point_2(0, 0), Point_2(5, 0));
  EXPECT_EQ(graph.number_of_vertices(), 6U);
}

TEST(Graph, TakesEveryKindOfRange) {
  const std::vector<Point_2> points = {{0, 0}, {2, 0}, {5, 0}, {1, 7}};
  const std::vector<std::pair<int, int>> ends = {{1, 0}, {0, 2}};
  const std::vector<Kernel::Segment_2> segments = {{points[1], points[0]}, {points[0], points[2]}};
  Graph by_index;
  EXPECT_EQ(by_index.insert_segments(points.begin(), points.end(), ends.begin(), ends.end()), 6U);
  Graph by_value(points.begin(), points.end());
  EXPECT_EQ(by_value.insert_segments(segments.begin(), segments.end()), 2U);
  EXPECT_EQ(diagram_of(by_value), diagram_of(by_index));
}

TEST(Graph, TakesThePointsAndSegmentsOfAnotherKernel) {
  using Epick = CGAL::Epick;
  using Epick_site = CGAL::Segment_Delaunay_graph_site_2<Epick>;
  const std::vector<Epick::Segment_2> segments = {{{0, 0}, {4, 1}}, {{2, -3}, {2, 3}}};
  const std::vector<Epick::Point_2> points = {{7, 7}, {8, 9}};
  const std::vector<std::pair<int, int>> ends = {{0, 1}};
  Graph graph = build_graph(segments.begin(), segments.end());
  graph.insert_segments(points, ends.begin(), ends.end());
  graph.insert(Epick::Point_2(-5, 0));
  graph.insert(Epick::Point_2(-5, 1), Epick::Point_2(-5, 2));
  graph.insert(Epick::Segment_2({-6, 1}, {-6, 2}));
  graph.insert(Epick_site::construct_site_2({-7, 0}));
  graph.insert_points(points.begin(), points.end());
  EXPECT_EQ(diagram_of(graph), reference_diagram({{0, 0, 4, 1},
                                                  {2, -3, 2, 3},
                                                  {7, 7, 8, 9},
                                                  {-5, 0, -5, 0},
                                                  {-5, 1, -5, 2},
                                                  {-6, 1, -6, 2},
                                                  {-7, 0, -7, 0}}));
  EXPECT_EQ(graph.nearest_neighbor(Epick::Point_2(-9, 0))->site().point(), Point_2(-7, 0));
}

TEST(Graph, RefusesWhatIsNotFiniteAndStaysAsItWas) {
  for (const Sketch& sketch : {Sketch{}, Sketch{{0, 0, 3, 1}, {0, 2, 1, 5}}}) {
    Graph graph = built(sketch);
    for (const Point_2& bad : {Point_2(std::nan(""), 1), Point_2(1, -HUGE_VAL)}) {
      const std::vector<Point_2> range = {{9, 9}, bad};
      EXPECT_THROW(graph.insert(bad), std::invalid_argument);
      EXPECT_THROW(graph.insert(range[0], bad), std::invalid_argument);
      EXPECT_THROW(graph.insert(Site_2::construct_site_2(bad, range[0])), std::invalid_argument);
      EXPECT_THROW(graph.insert(range.begin(), range.end()), std::invalid_argument);
      EXPECT_THROW(graph.nearest_neighbor(bad), std::invalid_argument);
    }
    EXPECT_EQ(faces_of(graph), faces_of(built(sketch)));
    EXPECT_EQ(graph.point_container().size(), 2 * sketch.size());
  }
}

TEST(Graph, TakesARangeWhateverItHoldsAndKeepsItsHandles) {
  // The old sites are few, and then many, beside the new ones.
  for (const std::size_t old_count : {1, 40}) {
    Sketch sketch = worst_case("bus", 14);
    sketch.insert(sketch.begin(), {5, -1, 6, 20});
    const auto sites = sites_of<Site_2>(sketch);
    const auto middle = sites.begin() + static_cast<std::ptrdiff_t>(old_count);
    Graph graph(sites.begin(), middle);
    const Graph::Vertex_handle corner = graph.nearest_neighbor({5, -2});
    graph.insert(middle, sites.end());
    EXPECT_EQ(diagram_of(graph), diagram_of(built(sketch)));
    EXPECT_EQ(graph.number_of_input_sites(), built(sketch).number_of_input_sites());
    EXPECT_EQ(corner, graph.nearest_neighbor({5, -2}));
  }
}

TEST(Graph, MakesAnInputPointOfEveryCrossingThatDoublesHold) {
  EXPECT_TRUE(
      built({{-1, -1, 1, 1}, {0.3, -1, 0.3, 1}}).nearest_neighbor({0.3, 0.3})->site().is_input());
  EXPECT_TRUE(built({{0, 0, 4, 2}, {1, 3, 3, -1}}).nearest_neighbor({2, 1})->site().is_input());
}

}  // namespace
}  // namespace orthosdg::test
