#include "support/graphs.h"

#include <CGAL/Segment_Delaunay_graph_adaptation_policies_2.h>
#include <CGAL/Segment_Delaunay_graph_adaptation_traits_2.h>
#include <CGAL/Voronoi_diagram_2.h>
#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(Graph, AdaptsToVoronoiDiagram2) {
  using Voronoi =
      CGAL::Voronoi_diagram_2<Graph, CGAL::Segment_Delaunay_graph_adaptation_traits_2<Graph>,
                              CGAL::Segment_Delaunay_graph_degeneracy_removal_policy_2<Graph>>;
  Sketch box;
  add_box(box, 0, 0, 4, 2);
  const Voronoi voronoi(built(box));
  EXPECT_EQ(voronoi.number_of_faces(), 8U);
  std::set<Point_2> vertices;
  for (auto v = voronoi.vertices_begin(); v != voronoi.vertices_end(); ++v)
    vertices.insert(v->point());
  EXPECT_EQ(vertices, (std::set<Point_2>{{0, 0}, {4, 0}, {4, 2}, {0, 2}, {1, 1}, {3, 1}}));
  const Graph& graph = voronoi.dual();
  int rays = 0;
  for (auto e = graph.finite_edges_begin(); e != graph.finite_edges_end(); ++e) {
    rays += graph.primal(e).is<Kernel::Ray_2>() ? 1 : 0;
  }
  EXPECT_EQ(rays, 8);
}

TEST(Graph, AdaptsWithTheCachingPolicy) {
  using Voronoi = CGAL::Voronoi_diagram_2<
      Graph, CGAL::Segment_Delaunay_graph_adaptation_traits_2<Graph>,
      CGAL::Segment_Delaunay_graph_caching_degeneracy_removal_policy_2<Graph>>;
  Sketch square;
  add_box(square, 0, 0, 4, 4);
  Graph graph = one_by_one(square);
  // Each copy takes over the faces' time stamps.
  for (int copies = 0; copies < 70; ++copies, graph = Graph(graph)) {
    const Voronoi voronoi(graph);
    EXPECT_EQ(voronoi.number_of_halfedges(), 24U);
    EXPECT_EQ(voronoi.number_of_vertices(), 5U);
  }
}

}  // namespace
}  // namespace orthosdg::test
