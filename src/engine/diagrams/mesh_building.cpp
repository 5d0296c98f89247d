#include "engine/diagrams/mesh_building.h"

#include <orthosdg/impl/mesh/mesh_builder.h>

#include "engine/diagrams/failed_check.h"
#include "engine/diagrams/verification.h"

#include <chrono>

namespace orthosdg::detail {

namespace {

Mesh mesh_of_input(Bulk_input input, Request request, const Reporter& reporter,
                   Graph_figures& figures) {
  counters = {};
  const auto start = std::chrono::steady_clock::now();
  Array_graph graph(std::move(input),
                    [&](double share) { reporter.report("building the graph", share); });
  figures = {graph.store.vertex_count(),
             std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
             counters.generic_calls};
  const auto on_progress = [&](double share) { reporter.report("verifying", share); };
  if (request.verify && !is_valid_by_generic_predicates(graph.store, on_progress))
    throw Failed_check("a site enters a Voronoi circle of the graph, or its faces do not fit");
  if (!request.diagram && !request.verify) return {};
  reporter.report("laying out the diagram");
  return mesh_of_graph(std::move(graph));
}

}  // namespace

Mesh build_mesh(const std::vector<Shape>& shapes, Request request, const Reporter& reporter,
                Graph_figures& figures) {
  return mesh_of_input(input_of(shapes), request, reporter, figures);
}

Mesh build_mesh(const std::vector<Segment>& sites, Supervision supervision) {
  Graph_figures unused;
  return mesh_of_input(input_of(sites), {supervision.verify, true}, supervision.reporter.quiet(),
                       unused);
}

}  // namespace orthosdg::detail
