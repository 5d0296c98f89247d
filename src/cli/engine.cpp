#include "cli/engine.h"

#include <orthosdg/diagram.h>

#include "cli/verification.h"

#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>

#include <stdexcept>

namespace orthosdg::cli {

Computation compute(const std::vector<Shape>& shapes, Request request, Progress& progress) {
  Computation result;
  detail::counters = {};
  const auto start = std::chrono::steady_clock::now();
  Graph graph =
      build_graph(shapes, [&](double share) { progress.show("building the graph", share); });
  result.seconds = seconds_since(start);
  result.sites = graph.number_of_vertices();
  result.generic_calls = detail::counters.generic_calls;
  if (request.verify) {
    result.is_valid = is_valid_by_generic_predicates(
        graph, [&](double share) { progress.show("verifying", share); });
    if (!*result.is_valid) return result;
  }
  if (!request.diagram && !request.verify) return result;
  progress.show("laying out the diagram");
  try {
    detail::Mesh mesh = detail::Mesh_reader<Graph>(Graph(std::move(graph))).read();
    result.diagram = detail::diagram_of_mesh(std::move(mesh), shapes);
  } catch (const std::invalid_argument&) {
    if (!request.verify) throw;
    result.is_valid = false;  // The graph lacks a part of the input.
  }
  return result;
}

Computation compute_with_stock_traits(const std::vector<Shape>& shapes) {
  std::vector<Graph::Site_2> sites;
  detail::visit_steps(
      shapes, [&](Point from, Point to) { sites.push_back(detail::site_between(from, to)); });
  CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_filtered_traits_2<detail::Kernel>>
      graph;
  Computation result;
  const auto start = std::chrono::steady_clock::now();
  graph.insert(sites.begin(), sites.end(), CGAL::Tag_true());
  result.seconds = seconds_since(start);
  result.sites = graph.number_of_vertices();
  result.diagram = make_diagram(graph);
  return result;
}

}  // namespace orthosdg::cli
