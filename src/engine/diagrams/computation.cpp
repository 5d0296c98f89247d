#include "engine/diagrams/computation.h"
#include "engine/diagrams/failed_check.h"

#include <orthosdg/impl/diagram/flawed_shapes.h>

#include <stdexcept>
#include <utility>

namespace orthosdg::detail {

Computation compute(const std::vector<Shape>& shapes, const Diagram_options& options,
                    Request request, const Reporter& reporter) {
  Computation result;
  Mesh mesh = build_mesh(shapes, request, reporter, result);
  if (!request.diagram && !request.verify) return result;
  reporter.repeat();
  try {
    result.diagram = diagram_of_mesh(std::move(mesh), shapes, On_flaw::resolve, options);
  } catch (const std::invalid_argument&) {
    if (!request.verify) throw;
    throw Failed_check("the graph lacks a part of the input");
  }
  return result;
}

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_options& options,
                        Supervision supervision) {
  return compute(shapes, options, {supervision.verify, true}, supervision.reporter.quiet()).diagram;
}

Diagram compute_bare_diagram(const std::vector<Segment>& sites, Supervision supervision) {
  Diagram_options options;
  options.lines_may_enclose = false;
  options.wants_cells_of_sites = false;
  return diagram_of_mesh(build_mesh(sites, supervision), {}, On_flaw::resolve, options);
}

Mesh compute_bare_mesh(const std::vector<Shape>& shapes) {
  Graph_figures unused;
  return build_mesh(shapes, {false, true}, Reporter({}), unused);
}

Diagram compute_inner_diagram(const Shape& shape, Supervision supervision) {
  return inner_diagram(shape, [&](const std::vector<Shape>& shapes) {
    return compute_diagram(shapes, {}, supervision);
  });
}

}  // namespace orthosdg::detail
