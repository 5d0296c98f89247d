// Writes the graphs and diagrams of seeded inputs, for .ci/platforms to compare between platforms.
#include <orthosdg/diagram.h>

#include "support/graphs.h"
#include "support/shapes.h"

#include <gtest/gtest.h>

#include <fstream>

namespace orthosdg::test {
namespace {

TEST(Platform, WritesItsGraphs) {
  std::ofstream file("graphs.txt", std::ios::binary);
  std::vector<Sketch> sketches = {bus(50), routed_layer(2000, 1),
                                  scaled(routed_layer(500, 2), 0.001)};
  for (unsigned seed = 0; seed < 90; ++seed) sketches.push_back(numbered_sketch(seed));
  for (const Sketch& sketch : sketches) {
    file << built(sketch);
    const Diagram diagram = make_diagram(shapes_of(sketch));
    std::set<std::array<Index, 2>> edges;
    for (const Diagram::Edge& edge : diagram.edges())
      edges.insert(
          {std::min(edge.sites[0], edge.sites[1]), std::max(edge.sites[0], edge.sites[1])});
    for (const auto& [low, high] : edges) file << low << '-' << high << ' ';
    file << diagram.vertices().size() << '\n';
  }
  EXPECT_TRUE(file.flush());
}

}  // namespace
}  // namespace orthosdg::test
