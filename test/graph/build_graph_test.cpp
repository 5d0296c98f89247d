#include "support/graphs.h"

#include <gtest/gtest.h>

#include <cmath>
#include <thread>

namespace orthosdg::test {
namespace {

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

TEST(BuildGraph, MergesOverlapsOnceTheyAbound) {
  for (const Frame& frame : {frames[0], frames[3]}) {
    for (const char* family : {"nested", "repeated", "star"}) {
      const Sketch sketch = placed(worst_case(family, 40), frame);
      EXPECT_EQ(diagram_of(built(sketch)), diagram_of(one_by_one(sketch))) << family;
    }
  }
}

TEST(BuildGraph, FiltersOtherDirectionsFarFromTheOrigin) {
  detail::counters = {};
  const Graph graph = built(placed(worst_case("rings", 600), frames[7]));
  for (auto f = graph.finite_faces_begin(); f != graph.finite_faces_end(); ++f)
    graph.primal(Graph::Face_handle(f));
  // The rings are symmetric, which leaves a rare exact tie among some 10,000 calls.
  EXPECT_LE(detail::counters.generic_calls, 3U);
  EXPECT_LE(detail::counters.long_float_stage, 3U);
}

TEST(BuildGraph, ConstructsVerticesAtTheEndsOfTheDoubles) {
  const auto vertices = [](const Sketch& sketch) {
    const Graph graph = built(sketch);
    std::set<Point_2> points;
    for (auto f = graph.finite_faces_begin(); f != graph.finite_faces_end(); ++f)
      points.insert(graph.primal(Graph::Face_handle(f)));
    return points;
  };
  EXPECT_EQ(vertices({{1e308, 0, 0, 1}, {1e308, 0, 0, -1}}).count({1e308, 0}), 1U);
  EXPECT_EQ(
      vertices({{3e200, 0, 1e200, 2e-200}, {0, 2e-200, 1e200, 2e-200}}).count({1e200, 2e-200}), 1U);
  // The circle in a 3-4-5 triangle.
  const auto in_triangle = vertices(
      placed({{0, 0, 4, 0}, {4, 0, 0, 3}, {0, 3, 0, 0}}, {{0x1p1020, 0}, {0x1p1023, 0x1p1023}}));
  EXPECT_EQ(std::count_if(in_triangle.begin(), in_triangle.end(),
                          [](const Point_2& p) {
                            return std::hypot(p.x() - 0x1.2p1023, p.y() - 0x1.2p1023) < 0x1p983;
                          }),
            1);
}

}  // namespace
}  // namespace orthosdg::test
