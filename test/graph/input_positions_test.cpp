#include <orthosdg/input_positions.h>

#include "support/graphs.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(InputPositions, NameEveryItemThatASiteLiesOn) {
  const auto sites = sites_of<Site_2>({{0, 0, 6, 0}, {8, 0, 4, 0}, {1, -1, 2, 2}, {5, 0, 5, 0}});
  Graph graph = build_graph(sites.begin(), sites.end());
  const Input_positions positions(graph, sites.begin(), sites.end());
  const auto near = [&](double x, double y) {
    const Range<std::size_t> found = positions[graph.nearest_neighbor({x, y})];
    return std::vector<std::size_t>(found.begin(), found.end());
  };
  using Numbers = std::vector<std::size_t>;
  EXPECT_EQ(near(3, 0), (Numbers{0}));
  EXPECT_EQ(near(4.5, 0), (Numbers{0, 1}));
  EXPECT_EQ(near(5, 0), (Numbers{0, 1, 3}));
  EXPECT_EQ(near(2, 1.5), (Numbers{2}));
  EXPECT_TRUE(positions[graph.infinite_vertex()].empty());
  graph.remove(graph.nearest_neighbor({7, 0}));
  EXPECT_THROW(Input_positions(graph, sites.begin(), sites.end()), std::invalid_argument);
}

TEST(InputPositions, FollowSegmentsThroughAHub) {
  Sketch spokes = worst_case("star", 24);
  spokes.push_back({-7, -1, 7, 1});
  const auto sites = sites_of<Site_2>(spokes);
  const Graph graph = build_graph(sites.begin(), sites.end());
  const Input_positions positions(graph, sites.begin(), sites.end());
  EXPECT_EQ(positions[graph.nearest_neighbor({0, 0})].size(), 25U);
  for (std::size_t i = 0; i < spokes.size(); ++i)
    EXPECT_EQ(positions[graph.nearest_neighbor({spokes[i][2] / 2, spokes[i][3] / 2})][0], i);
}

}  // namespace
}  // namespace orthosdg::test
