#include "engine/diagrams/computation.h"

#include <orthosdg/impl/diagram/flawed_shapes.h>
#include <orthosdg/number/counters.h>

#include "core/graph_check.h"
#include "engine/diagrams/failed_check.h"

#include <chrono>
#include <stdexcept>
#include <utility>

namespace orthosdg::detail {
namespace {

void check_graph(const Array_store& graph, const std::function<void(double)>& progress) {
  if (!is_valid_by_generic_predicates(graph, progress))
    throw Failed_check("a site enters a Voronoi circle of the graph, or its faces do not fit");
}

}  // namespace

Graph_watch Supervision::quiet_watch() const {
  const auto ask = [&asked = reporter](double /*share*/) { asked.repeat(); };
  if (!verify) return {ask};
  return {ask, [ask](const Array_store& graph, std::size_t /*sites*/) { check_graph(graph, ask); }};
}

Computation compute(const std::vector<Shape>& shapes, const std::optional<Diagram_request>& request,
                    Supervision supervision) {
  const Reporter& reporter = supervision.reporter;
  Computation result;
  counters = {};
  const auto start = std::chrono::steady_clock::now();
  const auto on_built = [&](const Array_store& graph, std::size_t sites) {
    result.sites = sites;
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    result.generic_calls = counters.generic_calls;
    if (supervision.verify)
      check_graph(graph, [&](double share) { reporter.report("verifying", share); });
    if (request) reporter.report("laying out the diagram");
  };
  const Graph_watch watch = {[&](double share) { reporter.report("building the graph", share); },
                             on_built};
  if (!request) {
    watch_graph_of(shapes, watch);
    return result;
  }
  Mesh mesh = mesh_of(shapes, watch);
  reporter.repeat();
  try {
    result.diagram = diagram_of_mesh(std::move(mesh), shapes, On_flaw::resolve, *request);
  } catch (const std::invalid_argument&) {
    if (!supervision.verify) throw;
    throw Failed_check("the graph lacks a part of the input");
  }
  return result;
}

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_request& request,
                        Supervision supervision) {
  return compute(shapes, request, {supervision.reporter.quiet(), supervision.verify}).diagram;
}

Diagram compute_bare_diagram(const std::vector<Segment>& sites, Supervision supervision) {
  return diagram_of_mesh(mesh_of_segments(sites, supervision.quiet_watch()), {}, On_flaw::resolve,
                         {Diagram_use::edges, Lines::are_open});
}

Diagram compute_inner_diagram(const Shape& shape, Supervision supervision) {
  return inner_diagram(shape, [&](const std::vector<Shape>& shapes) {
    return compute_diagram(shapes, {Diagram_use::edges}, supervision);
  });
}

}  // namespace orthosdg::detail
