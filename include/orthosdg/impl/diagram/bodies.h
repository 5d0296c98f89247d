// The bodies of diagram.h and diagram_builder.h. Start at diagram_data_of(), which runs the steps
// from a mesh to a diagram: Origin_tracer, Coverage, Site_owners and Edge_lister.
#pragma once

#include <orthosdg/diagram.h>
#include <orthosdg/impl/diagram/diagram_builder.h>
#include <orthosdg/impl/diagram/edge_lister.h>
#include <orthosdg/impl/diagram/flawed_shapes.h>
#include <orthosdg/impl/diagram/origin_tracer.h>
#include <orthosdg/impl/mesh/mesh_builder.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg {
namespace detail {

/// Throws Shape_error for the first flaw of such a kind.
inline void refuse_flaws(const std::vector<Flaw>& flaws, bool (*is_fatal)(const Flaw&)) {
  const auto flaw = std::find_if(flaws.begin(), flaws.end(), is_fatal);
  if (flaw != flaws.end()) throw Shape_error(flaw->first, flaw->second, flaw->place);
}

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY Diagram_data diagram_data_of(Mesh mesh, const std::vector<Shape>& shapes,
                                           On_flaw on_flaw, const Diagram_request& request) {
  Diagram_data data;
  Diagram_notes& notes = data.notes;
  if (!shapes.empty()) data.origins = Origin_tracer(mesh).trace(shapes, request);
  if (request.use == Diagram_use::whole || request.use == Diagram_use::edges)
    mesh.place_all_vertices();

  // Which polygons cover each area decides who owns each site's cell, and that decides which shapes
  // an edge lies between.
  Flaw_list flaws;
  const Coverage coverage(mesh, data.origins, shapes, request, flaws);
  Site_owners owners(mesh, data.origins, coverage, request, on_flaw, flaws);
  Edge_lister lister(mesh, coverage, owners, request, notes);
  if (request.use == Diagram_use::whole) data.cells = lister.cells();
  for (const auto& [corner, direction, sides, end] : owners.wedges) {
    const Index edge = lister.number_of(end);
    notes.wedge_rays.push_back({corner, direction, sides, edge,
                                edge == no_index ? mesh.placed_vertex(end.face) : no_index});
  }

  notes.owners_of_sites = std::move(owners.owners_of_sites);
  notes.shared_segments = std::move(owners.shared_segments);
  notes.flaws = flaws.flaws();
  notes.flaws_by_shape = flaws.by_shape();
  notes.resolves_flaws = on_flaw == On_flaw::resolve;
  notes.has_polygons = coverage.has_polygons();
  notes.covered_sides = coverage.covered_sides();
  if (request.use == Diagram_use::second_shapes) notes.covers = coverage.covers();
  data.edges = std::move(lister).take_edges();
  data.shape_count = shapes.size();
  data.has_interior = coverage.has_interior();
  data.vertices = std::move(mesh.vertices);
  data.table = std::move(static_cast<Site_table&>(mesh));
  return data;
}

ORTHOSDG_END_LINKED
}  // namespace detail

ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY Curve Diagram::curve(const Edge& edge) const {
  const auto end = [&](Index v) {
    return detail::Edge_end{v == no_index ? nullptr : &data_.vertices[v], v};
  };
  return detail::edge_curve(data_.table, edge.sites[0], edge.sites[1], end(edge.vertices[0]),
                            end(edge.vertices[1]));
}

ORTHOSDG_BODY void Diagram::require_clear_inside() const {
  detail::refuse_flaws(flaws(), detail::is_overlap);
}

ORTHOSDG_BODY void Diagram::require_cells() const {
  require_clear_inside();
  detail::refuse_flaws(flaws(), [](const Flaw& flaw) { return flaw.kind == Flaw::Kind::hidden; });
}

ORTHOSDG_BODY Diagram make_diagram(const std::vector<Shape>& shapes, On_flaw on_flaw) {
  if (on_flaw == On_flaw::refuse) return detail::diagram_of_mesh(detail::mesh_of(shapes), shapes);
  const detail::Shapes_with_area kept(shapes);
  detail::Diagram_data data =
      detail::diagram_data_of(detail::mesh_of(kept.shapes()), kept.shapes(), on_flaw, {});
  for (const Flaw& flaw : kept.flaws()) data.notes.flaws.push_back(flaw);
  return Diagram(std::move(data));
}

ORTHOSDG_BODY Diagram make_diagram(const std::vector<Shape>& shapes) {
  return make_diagram(shapes, On_flaw::refuse);
}

ORTHOSDG_BODY Diagram make_inner_diagram(const Shape& shape) {
  return detail::inner_diagram(shape, [](const std::vector<Shape>& shapes) {
    return make_diagram(shapes, On_flaw::resolve);
  });
}

ORTHOSDG_BODY std::vector<Index> tangled_shapes(const Diagram& diagram) {
  std::vector<Index> shapes;
  for (const Flaw& flaw : diagram.flaws()) {
    if (detail::is_overlap(flaw)) shapes.insert(shapes.end(), {flaw.first, flaw.second});
  }
  std::sort(shapes.begin(), shapes.end());
  shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
  return shapes;
}

ORTHOSDG_BODY std::vector<Index> medial_axis(const Diagram& diagram, Side side) {
  if (!detail::notes_of(diagram).resolves_flaws) diagram.require_clear_inside();
  const std::vector<Index> left_out =
      side == Side::inside ? tangled_shapes(diagram) : std::vector<Index>();
  std::vector<Index> axis;
  for (Index i = 0; i < diagram.edges().size(); ++i) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (edge.is_primary && edge.is_interior == (side == Side::inside) &&
        !std::binary_search(left_out.begin(), left_out.end(), edge.shapes[0])) {
      axis.push_back(i);
    }
  }
  return axis;
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
