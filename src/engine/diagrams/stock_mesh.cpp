#include <orthosdg/impl/mesh/mesh_reader.h>

#include "engine/diagrams/stock_mesh.h"

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <chrono>

namespace orthosdg::detail {

Mesh build_mesh_with_stock_traits(const std::vector<Shape>& shapes, Graph_figures& figures) {
  using Stock_graph = CGAL::Segment_Delaunay_graph_2<
      CGAL::Segment_Delaunay_graph_filtered_traits_2<CGAL::Simple_cartesian<double>>>;
  using Site_2 = Stock_graph::Site_2;
  std::vector<Site_2> sites;
  visit_segments(shapes, [&](Point from, Point to) {
    sites.push_back(from == to ? Site_2::construct_site_2({from.x, from.y})
                               : Site_2::construct_site_2({from.x, from.y}, {to.x, to.y}));
  });
  Stock_graph graph;
  const auto start = std::chrono::steady_clock::now();
  graph.insert(sites.begin(), sites.end(), CGAL::Tag_true());
  figures.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  figures.sites = graph.number_of_vertices();
  return Mesh_reader<Stock_graph>(graph).read();
}

}  // namespace orthosdg::detail
