#include "support/graphs.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

/// Removes a random vertex, and checks that putting its site back restores the diagram.
void remove_and_check(Graph& graph, std::mt19937& random, int& removed) {
  const Graph::Vertex_handle vertex = std::next(
      graph.finite_vertices_begin(), below(random, static_cast<int>(graph.number_of_vertices())));
  const Site_2 site = vertex->site();
  SCOPED_TRACE("removing " + name_of(site));
  const Graph before = graph;
  if (!graph.remove(vertex)) {
    EXPECT_TRUE(site.is_point() || !site.is_input());
    EXPECT_EQ(faces_of(graph), faces_of(before));
    return;
  }
  ++removed;
  ASSERT_EQ(graph.number_of_vertices(), before.number_of_vertices() - 1);
  ASSERT_TRUE(graph.is_valid());
  Graph restored = graph;
  restored.insert(site);
  EXPECT_EQ(diagram_of(restored), diagram_of(before));
}

TEST(Graph, RemovesAmongCrossingSegments) {
  int removed = 0;
  for (unsigned seed = 0; seed < 36 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch = numbered_sketch(seed);
    SCOPED_TRACE(text_of(sketch));
    Graph graph = seed % 2 == 0 ? built(sketch) : one_by_one(sketch);
    std::mt19937 random(seed);
    for (int i = 0; i < 10 && graph.number_of_vertices() > 0 && !HasFailure(); ++i) {
      remove_and_check(graph, random, removed);
    }
  }
  EXPECT_GT(removed, 80);
}

TEST(Graph, RemovesEverythingAndMatchesAFreshBuildOnTheWay) {
  for (unsigned seed = 0; seed < 12 * effort() && !HasFailure(); ++seed) {
    Graph graph = built(dense_sketch(seed, static_cast<Slopes>(seed % 2)));
    std::mt19937 random(seed);
    while (graph.number_of_vertices() > 0 && !HasFailure()) {
      const int index = below(random, static_cast<int>(graph.number_of_vertices()));
      if (!graph.remove(std::next(graph.finite_vertices_begin(), index))) continue;
      const Graph fresh = build_graph(graph.input_sites_begin(), graph.input_sites_end());
      EXPECT_EQ(diagram_of(graph), diagram_of(fresh)) << seed;
    }
  }
}

TEST(Graph, GrowsAgainFromTwoSites) {
  Graph graph;
  graph.remove(graph.insert(Point_2(0, 0), Point_2(1, 0)));
  graph.insert(Point_2(0, 0), Point_2(2, 0));
  EXPECT_EQ(diagram_of(graph), reference_diagram({{0, 0, 1, 0}, {1, 0, 2, 0}}));
}

TEST(Graph, RemovesAWireWithManyNeighbours) {
  Sketch dots = worst_case("wire", 120);
  Graph graph = built(dots);
  ASSERT_TRUE(graph.remove(graph.nearest_neighbor({0.5, 0})));
  dots.push_back({dots[0][2], 0, dots[0][2], 0});
  dots[0][2] = dots[0][0];
  EXPECT_EQ(diagram_of(graph), diagram_of(built(dots)));
}

TEST(Graph, ListsNoPartOfARemovedSegment) {
  Graph graph;
  graph.insert(Point_2(0, 0), Point_2(4, 0));
  graph.remove(graph.insert(Point_2(0, 0), Point_2(2, 0)));
  Fingerprint listed;
  for (auto s = graph.input_sites_begin(); s != graph.input_sites_end(); ++s)
    listed.insert(name_of(*s));
  EXPECT_EQ(listed, (Fingerprint{"(0 0)", "(2 0)", "(2 0)(4 0)"}));
}

}  // namespace
}  // namespace orthosdg::test
