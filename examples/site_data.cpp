// Keeps a name on each wire, where a CGAL program would use storage traits with info.
#include <orthosdg/input_positions.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <iostream>
#include <string>
#include <vector>

using Exact_predicates = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() {
  const std::vector<Exact_predicates::Segment_2> wires = {
      {{0, 0}, {9, 0}}, {{4, -3}, {4, 3}}, {{0, 6}, {9, 7}}};
  const std::vector<std::string> names = {"clock", "reset", "ground"};

  const orthosdg::Graph graph = orthosdg::build_graph(wires.begin(), wires.end());
  const orthosdg::Input_positions positions(graph, wires.begin(), wires.end());

  for (const auto& probe : {Exact_predicates::Point_2(8, 5), Exact_predicates::Point_2(4, 0)}) {
    // Was: graph.nearest_neighbor(probe)->storage_site().info(), with functors to split and merge.
    std::cout << "nearest to " << probe << ':';
    for (const std::size_t i : positions[graph.nearest_neighbor(probe)])
      std::cout << ' ' << names[i];
    std::cout << '\n';
  }
  return 0;
}
