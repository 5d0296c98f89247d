// Reads CGAL site text and lists the Voronoi edges between different sites.
#include <orthosdg/diagram.h>

#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

int main(int argc, char** argv) {
  using Site = orthosdg::Graph::Site_2;
  std::ifstream file(argc == 2 ? argv[1] : "");
  const std::vector<Site> sites{std::istream_iterator<Site>(file), {}};
  if (!file.eof()) {
    std::cerr << "usage: diagram_builder SITES.cin (lines of 'p x y' or 's x1 y1 x2 y2')\n";
    return 2;
  }

  const orthosdg::Graph graph = orthosdg::build_graph(sites.begin(), sites.end());
  const orthosdg::Diagram diagram =
      orthosdg::make_diagram(graph, orthosdg::shapes_of_sites(sites.begin(), sites.end()));

  std::cout << diagram.sites().size() << " sites, " << diagram.edges().size() << " edges\n";
  for (const orthosdg::Diagram::Edge& edge : diagram.edges()) {
    if (edge.shapes[0] == edge.shapes[1]) continue;
    std::cout << "between input sites " << edge.shapes[0] << " and " << edge.shapes[1]
              << ": clearance " << diagram.curve(edge).clearance() << '\n';
  }
  return 0;
}
