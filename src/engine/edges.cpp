// The jobs whose results are single Voronoi edges.
#include "engine/job.h"

#include <algorithm>
#include <numeric>

namespace orthosdg::detail {
namespace {

/// Calls visit(edge, part) for each part of the edges that is inside the box, unless it is too
/// short for the output to show.
template <class Visitor>
void visit_parts(const Workspace& workspace, const Diagram& diagram,
                 const std::vector<Index>& edges, const Visitor& visit) {
  for (const Index index : edges) {
    const Diagram::Edge& edge = diagram.edges()[index];
    for (const Curve& part : diagram.curve(edge).clipped(workspace.box())) {
      if (workspace.to_user(part.source()) != workspace.to_user(part.target())) visit(edge, part);
    }
  }
}

io::Writer& open_for_edges(const Job& job, const std::vector<Index>& edges) {
  return job.open_writer([&] {
    std::vector<double> clearances;
    visit_parts(job.workspace, job.diagram, edges,
                [&](const Diagram::Edge& /*edge*/, const Curve& part) {
                  clearances.push_back(part.clearance());
                });
    return clearances;
  });
}

enum class Edge_role { plain, inner_axis, outer_axis };

/// `shape`, unless it is no_index, is the one shape that the diagram was made of.
void draw_edges(const Job& job, const Diagram& diagram, const std::vector<Index>& edges,
                Edge_role role, Index shape) {
  job.check_tolerance(diagram, edges);
  const Workspace& workspace = job.workspace;
  const auto site = [&](Index i) {
    const Diagram::Site& own = diagram.sites()[i];
    return io::Drawn_edge::Site{workspace.to_globe(own.source), workspace.to_globe(own.target),
                                own.is_segment()};
  };
  const bool has_owners = role == Edge_role::inner_axis && notes_of(job.diagram).has_polygons;
  std::size_t done = 0;
  visit_parts(workspace, diagram, edges, [&](const Diagram::Edge& edge, const Curve& part) {
    job.reporter.count("writing", std::min(++done, edges.size()), edges.size());
    const std::array<Index, 2> shapes = shape == no_index ? edge.shapes : std::array{shape, shape};
    const bool is_arc = part.kind() == Curve_kind::parabola && !workspace.is_geographic();
    io::Drawn_edge drawn = {
        {},
        is_arc ? std::optional(workspace.to_user(part.control())) : std::nullopt,
        workspace.to_user(part.clearance()),
        shapes,
        edge.is_primary,
        {site(edge.sites[0]), site(edge.sites[1])},
        has_owners ? shapes[0] : no_index};
    Axis_path path = {part.polyline(workspace.tolerance()), {}};
    for (std::size_t i = 0; i < path.points.size() && role != Edge_role::plain; ++i) {
      // At a vertex, all its edges give the same radius.
      const Index end = edge.vertices[i == 0 ? 0 : 1];
      const bool is_vertex = end != no_index && diagram.vertices()[end].point == path.points[i];
      path.radii.push_back(is_vertex ? diagram.vertices()[end].clearance
                                     : part.clearance_at(path.points[i]));
    }
    for (Axis_path& shown : workspace.to_user(std::move(path))) {
      drawn.path = std::move(shown);
      job.destination.add_edge(drawn);
    }
  });
}

void draw_all_edges(const Job& job) {
  std::vector<Index> all(job.diagram.edges().size());
  std::iota(all.begin(), all.end(), 0);
  job.summary.add("edges", static_cast<double>(all.size()));
  open_for_edges(job, all);
  draw_edges(job, job.diagram, all, Edge_role::plain, no_index);
}

void draw_medial_axis(const Job& job, Side side) {
  std::size_t count = 0;
  const auto draw = [&](const Diagram& diagram, Index shape) {
    const std::vector<Index> edges = medial_axis(diagram, side);
    count += edges.size();
    if (!job.destination.is_wanted()) return;
    if (shape == no_index) open_for_edges(job, edges);
    draw_edges(job, diagram, edges,
               side == Side::inside ? Edge_role::inner_axis : Edge_role::outer_axis, shape);
  };
  if (side == Side::inside) {
    job.require_inside();
    job.visit_inner_diagrams(draw);
  } else {
    draw(job.diagram, no_index);
  }
  job.summary.add("edges", static_cast<double>(count));
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary edges(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Job_kind::plain_edges, detail::draw_all_edges);
}

Summary medial_axis(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Job_kind::axes, [&](const detail::Job& job) {
    detail::draw_medial_axis(job, options.outside ? Side::outside : Side::inside);
  });
}

}  // namespace orthosdg::engine
