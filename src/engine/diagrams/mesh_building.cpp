#include "engine/diagrams/mesh_building.h"

#include <orthosdg/diagram/make_diagram.h>

#include "engine/diagrams/verification.h"

#include <chrono>

namespace orthosdg::detail {

Mesh build_mesh(const std::vector<Shape>& shapes, Request request, Wanted_edges edges,
                const Reporter& reporter, Graph_figures& figures) {
  counters = {};
  const auto start = std::chrono::steady_clock::now();
  const Graph graph = graph_of(
      shapes, [&](double share) { reporter.report("building the graph", share); }, request.verify);
  figures.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  figures.sites = graph.number_of_vertices();
  figures.generic_calls = counters.generic_calls;
  if (request.verify)
    figures.is_valid = is_valid_by_generic_predicates(
        graph, [&](double share) { reporter.report("verifying", share); });
  if (!figures.is_valid || !(request.diagram || request.verify)) return {};
  reporter.report("laying out the diagram");
  return Mesh_reader<Graph>(graph).read(edges);
}

}  // namespace orthosdg::detail
