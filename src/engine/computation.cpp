#include "engine/computation.h"

#include <orthosdg/diagram/make_diagram.h>

#include "engine/verification.h"

#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>

#include <chrono>
#include <stdexcept>

namespace orthosdg::detail {

namespace {

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

Computation compute(const std::vector<Shape>& shapes, Request request, const Reporter& reporter) {
  Computation result;
  const auto diagram_of = [&](const std::vector<Shape>& input) -> Diagram {
    counters = {};
    const auto start = std::chrono::steady_clock::now();
    Graph graph =
        build_graph(input, [&](double share) { reporter.report("building the graph", share); });
    result.seconds = seconds_since(start);
    result.sites = graph.number_of_vertices();
    result.generic_calls = counters.generic_calls;
    if (request.verify) {
      result.is_valid = is_valid_by_generic_predicates(
          graph, [&](double share) { reporter.report("verifying", share); });
      if (!*result.is_valid) return {};
    }
    if (!request.diagram && !request.verify) return {};
    reporter.report("laying out the diagram");
    try {
      Mesh mesh = Mesh_reader<Graph>(Graph(std::move(graph))).read();
      return diagram_of_mesh(std::move(mesh), input, request.on_flaw);
    } catch (const std::invalid_argument&) {
      if (!request.verify) throw;
      result.is_valid = false;  // The graph lacks a part of the input.
      return {};
    }
  };
  result.diagram = request.on_flaw == On_flaw::resolve ? resolved_diagram(shapes, diagram_of)
                                                       : diagram_of(shapes);
  return result;
}

Diagram compute_inner_diagram(const Shape& shape) { return make_inner_diagram(shape); }

Computation compute_with_stock_traits(const std::vector<Shape>& shapes) {
  std::vector<Graph::Site_2> sites;
  visit_steps(shapes, [&](Point from, Point to) {
    sites.push_back(from == to ? Graph::Site_2::construct_site_2({from.x, from.y})
                               : Graph::Site_2::construct_site_2({from.x, from.y}, {to.x, to.y}));
  });
  CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel>> graph;
  Computation result;
  const auto start = std::chrono::steady_clock::now();
  graph.insert(sites.begin(), sites.end(), CGAL::Tag_true());
  result.seconds = seconds_since(start);
  result.sites = graph.number_of_vertices();
  result.diagram = make_diagram(graph);
  return result;
}

}  // namespace orthosdg::detail
