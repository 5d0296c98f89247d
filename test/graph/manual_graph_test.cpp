// The manual's snippets on the graph, word for word.
#include <orthosdg/graph.h>

#include <gtest/gtest.h>

TEST(Manual, BuildsAGraphOfASegmentAndAPoint) {
  using Site = orthosdg::Graph::Site_2;
  std::vector<Site> sites = {Site::construct_site_2({0, 0}, {4, 0}),
                             Site::construct_site_2({2, 3})};
  orthosdg::Graph graph = orthosdg::build_graph(sites.begin(), sites.end());
  EXPECT_EQ(graph.number_of_vertices(), 4U);
}
