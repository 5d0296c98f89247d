// From a diagram's edges to polylines in the user's coordinates, for every verb that writes edges.
#pragma once

#include "engine/verbs/typed_verb.h"

#include <orthosdg/impl/diagram/narrow_places.h>
#include <algorithm>
#include <vector>

namespace orthosdg::detail {

enum class Edge_role { plain, inner_axis, outer_axis };

/// The parts of some edges that a job shows: those inside the box and, of a medial axis, those that
/// its options keep.
class Shown_parts {
 public:
  Shown_parts(const Job_context& job, const Diagram& diagram, const std::vector<Index>& edges,
              Edge_role role)
      : job_(job), diagram_(diagram) {
    if (role != Edge_role::plain && (job.options.min_angle || job.options.below))
      narrow_.emplace(diagram, edges, job.options.min_angle);
  }

  template <class Visitor>
  void visit(const Diagram::Edge& edge, const Visitor& visit_part) const {
    const Workspace& workspace = job_.workspace;
    std::optional<Curve> curve = diagram_.curve(edge);
    if (narrow_) {
      std::optional<double> below = job_.options.below;
      if (below) below = workspace.from_user(*below) * workspace.scale_at(curve->narrowest());
      curve = narrow_->part_of(edge, *curve, below);
    }
    if (curve) visit_parts(*curve, workspace.box(), visit_part);
  }

  /// In the user's units. Infinite if no part is shown, or if the options ask for all.
  double least_width(const Diagram::Edge& edge) const {
    double least = HUGE_VAL;
    if (narrow_)
      visit(edge, [&](const Curve& part) {
        least = std::min(least, job_.workspace.to_user(2 * part.clearance(), part.narrowest()));
      });
    return least;
  }

  /// It may lie outside the box only if the options ask for all.
  bool keeps(const Diagram::Edge& edge) const { return !narrow_ || least_width(edge) != HUGE_VAL; }

 private:
  const Job_context& job_;
  const Diagram& diagram_;
  std::optional<Narrow_places> narrow_;
};

/// Draws the shown parts of the edges, unless they are too short for the output to show.
/// numbers_of(shapes) gives the input's numbers for two of the diagram's.
template <class Numbers_of>
void draw_edges(const Job_context& job, const Diagram& diagram, const std::vector<Index>& edges,
                Edge_role role, const Shown_parts& parts, const Numbers_of& numbers_of,
                std::vector<io::Drawn_edge>& drawn) {
  if (!job.has_output) return;
  job.check_tolerance(diagram, edges);
  const Workspace& workspace = job.workspace;
  const auto site = [&](Index i) {
    const Diagram::Site& own = diagram.sites()[i];
    return io::Drawn_edge::Site{workspace.to_globe(own.source), workspace.to_globe(own.target),
                                own.is_segment()};
  };
  const bool has_owners = role == Edge_role::inner_axis && job.shapes.has_polygons();
  const auto draw_part = [&](const Diagram::Edge& edge, const Curve& part) {
    if (workspace.to_user(part.source()) == workspace.to_user(part.target())) return;
    const std::array<Index, 2> shapes = numbers_of(edge.shapes);
    const bool is_arc = part.kind() == Curve_kind::parabola && !workspace.is_geographic();
    Axis_path path = {part.polyline(workspace.tolerance()), {}};
    for (std::size_t i = 0; i < path.points.size() && role != Edge_role::plain; ++i) {
      // At a vertex, all its edges give the same radius.
      const Index end = edge.vertices[i == 0 ? 0 : 1];
      const bool is_vertex = end != no_index && diagram.vertices()[end].point == path.points[i];
      path.radii.push_back(is_vertex ? diagram.vertices()[end].clearance
                                     : part.clearance_at(path.points[i]));
    }
    const auto radius_at = [&](Point p) { return part.clearance_at(p); };
    for (Axis_path& shown : workspace.to_user(std::move(path), radius_at)) {
      drawn.push_back({std::move(shown),
                       is_arc ? std::optional(workspace.to_user(part.control())) : std::nullopt,
                       workspace.to_user(part.clearance(), part.narrowest()),
                       shapes,
                       edge.is_primary,
                       {site(edge.sites[0]), site(edge.sites[1])},
                       has_owners ? shapes[0] : no_index});
    }
  };
  for (const Index index : edges) {
    const Diagram::Edge& edge = diagram.edges()[index];
    parts.visit(edge, [&](const Curve& part) { draw_part(edge, part); });
  }
}

/// `is_alone` says that the basis has only the edge's shape.
inline void check_drawn_edge(const Check_basis& basis, const io::Drawn_edge& edge, bool is_alone) {
  check_edge(basis, edge);
  if (edge.path.radii.empty()) return;
  check_axis(
      basis, edge.path,
      {edge.feature, is_alone ? 0 : edge.feature, 0, basis.options.below.value_or(HUGE_VAL)});
}

/// Keeps the tile's own among the edges that the options keep, and draws them.
inline Shown_parts draw_own_edges(const Tile_diagram& tile, std::vector<Index>& edges,
                                  Edge_role role, std::vector<io::Drawn_edge>& drawn) {
  Shown_parts parts(tile.job, tile.diagram, edges, role);
  edges.erase(std::remove_if(edges.begin(), edges.end(),
                             [&](Index i) {
                               return !tile.owns(tile.diagram.edges()[i]) ||
                                      !parts.keeps(tile.diagram.edges()[i]);
                             }),
              edges.end());
  draw_edges(
      tile.job, tile.diagram, edges, role, parts,
      [&](const std::array<Index, 2>& shapes) { return tile.numbers_of(shapes); }, drawn);
  if (tile.job.options.verify) {
    for (const io::Drawn_edge& edge : drawn) check_drawn_edge(tile.job.check_basis(), edge, false);
  }
  return parts;
}

}  // namespace orthosdg::detail
