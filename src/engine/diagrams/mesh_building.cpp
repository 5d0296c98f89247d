#include "engine/diagrams/mesh_building.h"

#include <orthosdg/diagram/make_diagram.h>

#include "engine/diagrams/verification.h"

#include <chrono>

namespace orthosdg::detail {

namespace {

/// Returns build(progress), and notes what that took.
template <class Build>
auto measured(const Reporter& reporter, Graph_figures& figures, const Build& build) {
  counters = {};
  const auto start = std::chrono::steady_clock::now();
  auto graph = build([&](double share) { reporter.report("building the graph", share); });
  figures.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  figures.generic_calls = counters.generic_calls;
  return graph;
}

/// The generic predicates check a CGAL graph, so the mesh is read from that.
Mesh build_verified_mesh(const std::vector<Shape>& shapes, const Reporter& reporter,
                         Graph_figures& figures) {
  const Graph graph = measured(reporter, figures,
                               [&](const auto& progress) { return build_graph(shapes, progress); });
  figures.sites = graph.number_of_vertices();
  figures.is_valid = is_valid_by_generic_predicates(
      graph, [&](double share) { reporter.report("verifying", share); });
  if (!figures.is_valid) return {};
  reporter.report("laying out the diagram");
  return Mesh_reader<Graph>(graph).read();
}

}  // namespace

Mesh build_mesh(const std::vector<Shape>& shapes, Request request, const Reporter& reporter,
                Graph_figures& figures) {
  if (request.verify) return build_verified_mesh(shapes, reporter, figures);
  Array_graph graph = measured(reporter, figures, [&](const auto& progress) {
    return Array_graph(input_of(shapes), progress);
  });
  figures.sites = graph.store.vertex_count();
  if (!request.diagram) return {};
  reporter.report("laying out the diagram");
  return mesh_of_graph(std::move(graph));
}

Mesh build_mesh(const std::vector<Segment>& sites, const Reporter& reporter) {
  Bulk_input input;
  for (const Segment& site : sites) input.add(site);
  return mesh_of_graph(Array_graph(std::move(input), [&](double /*share*/) { reporter.repeat(); }));
}

}  // namespace orthosdg::detail
