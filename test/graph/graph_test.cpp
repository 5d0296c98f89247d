#include <orthosdg/graph.h>

#include "support/reference.h"

#include <CGAL/Segment_Delaunay_graph_adaptation_policies_2.h>
#include <CGAL/Segment_Delaunay_graph_adaptation_traits_2.h>
#include <CGAL/Voronoi_diagram_2.h>
#include <gtest/gtest.h>

#include <cmath>
#include <thread>

namespace orthosdg::test {
namespace {

Graph built(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(sketch);
  return build_graph(sites.begin(), sites.end());
}

Graph one_by_one(const Sketch& sketch) {
  Graph graph;
  for (const Site_2& site : sites_of<Site_2>(sketch)) graph.insert(site);
  return graph;
}

Fingerprint reference_diagram(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(directed_alike(sketch));
  const Repeatable_graph<Reference_traits> graph(sites.begin(), sites.end());
  return diagram_of(graph);
}

Sketch numbered_sketch(unsigned seed) {
  return scaled(dense_sketch(seed, static_cast<Slopes>(seed % 3)), scales[seed / 3 % 3]);
}

TEST(BuildGraph, GivesTheReferenceDiagram) {
  for (unsigned seed = 0; seed < 90 * effort() && !HasFailure(); ++seed) {
    const Sketch sketch = numbered_sketch(seed);
    SCOPED_TRACE(text_of(sketch));
    const Fingerprint expected = reference_diagram(sketch);
    const Graph graph = built(sketch);
    EXPECT_TRUE(graph.is_valid());
    EXPECT_EQ(diagram_of(graph), expected);
    EXPECT_EQ(diagram_of(one_by_one(sketch)), expected);
  }
}

TEST(BuildGraph, TakesTinyAndCollinearInputs) {
  std::vector<Sketch> sketches = {{},
                                  {{1, 1, 1, 1}, {1, 1, 1, 1}},
                                  {{0, 0, 0, 0}, {-0.0, 1, -0.0, 1}, {0, 1, 0, 1}},
                                  {{0, 0, 3, 1}, {3, 1, 0, 0}},
                                  {{0, 0, 5, 0}, {2, 0, 2, 0}},
                                  {{0, 0, 2, 2}, {1, 1, 7, 7}, {9, 9, 8, 8}, {7, 7, 3, 3}}};
  for (const Sketch& fault : stock_faults()) sketches.push_back(fault);
  for (const Sketch& sketch : sketches) {
    EXPECT_EQ(diagram_of(built(sketch)), reference_diagram(sketch)) << text_of(sketch);
  }
}

TEST(BuildGraph, IsExactAtTheEndsOfTheDoubles) {
  for (unsigned seed = 0; seed < 12 * effort(); ++seed) {
    const Sketch sketch = dense_sketch(seed, static_cast<Slopes>(seed % 3));
    const Graph graph = built(sketch);
    for (const double scale : {0x1p-1074, 0x1p-400, 0x1p400, 0x1p1019}) {
      const Graph extreme = built(scaled(sketch, scale));
      EXPECT_EQ(extreme.number_of_vertices(), graph.number_of_vertices())
          << text_of(sketch) << scale;
      EXPECT_EQ(extreme.number_of_faces(), graph.number_of_faces()) << text_of(sketch) << scale;
      EXPECT_TRUE(extreme.is_valid()) << text_of(sketch) << scale;
    }
  }
}

TEST(BuildGraph, NamesASiteThatIsNotFinite) {
  for (const double bad : {std::nan(""), HUGE_VAL}) {
    try {
      built({{0, 0, 1, 0}, {2, 2, bad, 2}});
      ADD_FAILURE();
    } catch (const std::invalid_argument& error) {
      EXPECT_STREQ(error.what(), "orthosdg: site 1 has a coordinate that is not finite");
    }
  }
}

std::vector<std::string> edges_in_order(const Graph& graph) {
  const auto names = names_in(graph);
  std::vector<std::string> edges;
  for (auto e = graph.all_edges_begin(); e != graph.all_edges_end(); ++e) {
    edges.push_back(names.at(e->first->vertex(Graph::ccw(e->second))) +
                    names.at(e->first->vertex(Graph::cw(e->second))));
  }
  return edges;
}

TEST(BuildGraph, RepeatsItselfOnAnyThread) {
  Sketch sketch = routed_layer(400, 1);
  for (const Stroke& s : scaled(dense_sketch(2, Slopes::any), 500)) sketch.push_back(s);
  std::array<std::vector<std::string>, 3> results;
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (auto& result : results)
    threads.emplace_back([&] { result = edges_in_order(built(sketch)); });
  for (std::thread& thread : threads) thread.join();
  for (const auto& result : results) EXPECT_EQ(result, edges_in_order(built(sketch)));
}

TEST(BuildGraph, NeedsNoGenericPredicateForFourDirections) {
  detail::counters = {};
  for (unsigned seed = 0; seed < 100; ++seed) built(dense_sketch(seed, Slopes::octilinear));
  EXPECT_EQ(built(bus(300)).number_of_vertices(), 7200U);
  EXPECT_EQ(detail::counters.generic_calls, 0U);
}

TEST(BuildGraph, ReportsProgress) {
  const auto sites = sites_of<Site_2>(routed_layer(4000, 2));
  std::vector<double> shares;
  const Graph graph =
      build_graph(sites.begin(), sites.end(), [&](double x) { shares.push_back(x); });
  EXPECT_GT(shares.size(), 2U);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);
  EXPECT_EQ(graph.number_of_input_sites(), 4000U);
}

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

TEST(Graph, CopiesMovesAndStreams) {
  const Sketch sketch = {{0, 0, 9, 4}, {0, 3, 8, 0}, {4, -2, 4, 6}, {0, 5, 9, 5}, {7, 7, 7, 7}};
  Graph copy;
  {
    const Graph original = built(sketch);
    copy = original;
  }
  std::stringstream stream;
  copy.file_output(stream);
  Graph read;
  read.file_input(stream);
  const Graph moved = std::move(read);
  EXPECT_EQ(diagram_of(moved), reference_diagram(sketch));
  EXPECT_EQ(copy.nearest_neighbor({7, 8})->site().point(), Point_2(7, 7));
}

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

TEST(InsertionOrder, HilbertCurveMovesToANeighbour) {
  std::map<std::uint32_t, std::array<int, 2>> cells;
  for (int x = 0; x < 64; ++x) {
    for (int y = 0; y < 64; ++y) cells[detail::hilbert_index(x, y)] = {x, y};
  }
  for (std::uint32_t i = 1; i < 4096; ++i) {
    EXPECT_EQ(std::abs(cells.at(i)[0] - cells.at(i - 1)[0]) +
                  std::abs(cells.at(i)[1] - cells.at(i - 1)[1]),
              1);
  }
}

}  // namespace
}  // namespace orthosdg::test
