// Edges, borders and centre lines in the plane.
#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/centerline/connected_lines.h>
#include <orthosdg/impl/diagram/narrow_places.h>
#include <orthosdg/planar/clipping.h>

#include "engine/coordinates/defaults.h"
#include "engine/plane/plane_drawer.h"
#include "store/parallel.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Throws engine::Error if the arcs among these edges, together with `more_points`, would need too
/// many points at the tolerance that the user chose.
void check_tolerance(const Job_context& job, const Diagram& diagram,
                     const std::vector<Index>& edges, double more_points = 0) {
  if (!job.options.tolerance && !job.options.max_distance) return;
  const Workspace& workspace = job.workspace;
  const double limit = most_points_for(more_points > 0 ? diagram.edges().size() : edges.size());
  double points = more_points;
  for (const Index i : edges) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (!edge.is_primary ||
        diagram.sites()[edge.sites[0]].is_segment() == diagram.sites()[edge.sites[1]].is_segment())
      continue;
    for (const Curve& part : diagram.curve(edge).clipped(workspace.box()))
      points += part.polyline_segments(workspace.tolerance());
  }
  if (!(points <= limit))
    throw too_many_points(workspace.to_user(workspace.tolerance()), points, limit);
}

/// The same for the edges between different shapes.
void check_border_tolerance(const Job_context& job, const Diagram& diagram,
                            double more_points = 0) {
  if (!job.options.tolerance && !job.options.max_distance) return;
  const std::vector<Diagram::Edge>& edges = diagram.edges();
  std::vector<Index> borders;
  for (Index i = 0; i < edges.size(); ++i) {
    if (edges[i].shapes[0] != edges[i].shapes[1]) borders.push_back(i);
  }
  check_tolerance(job, diagram, borders, more_points);
}

/// A low estimate of the points on the round corners that Options::max_distance gives the cells.
double round_corner_points(const Job_context& job, const Diagram& diagram) {
  if (!job.options.max_distance) return 0;
  const double distance = job.workspace.from_user(*job.options.max_distance);
  const Box& box = job.workspace.box();
  const auto lone_points = std::count_if(diagram.sites().begin(), diagram.sites().end(),
                                         [](const Diagram::Site& s) { return !s.is_segment(); });
  // The arcs lie in different cells, so many points each have only a small part of a circle.
  const double circles = std::min(static_cast<double>(lone_points),
                                  1 + box.width() / distance * box.height() / distance);
  const double circle = full_turn / angle_step(distance, job.workspace.tolerance());
  constexpr double harmless_circle = 1000;  // Circles of fewer points are never refused.
  return circle > harmless_circle ? circles * circle : 0;
}

/// Calls visit(part) for the path in the user's units. Their rounding may take it out of the box,
/// and then it is clipped. If it has radii, `radius_at` gives those of the points that are added.
template <class Visitor>
void visit_in_user_units(const Workspace& workspace, Axis_path path, const Radius_at& radius_at,
                         const Visitor& visit) {
  const io::Units& units = workspace.length_units();
  const Box& box = workspace.user_box();
  for (double& radius : path.radii) radius = units.to_user(radius);
  for (Point& p : path.points) p = units.to_user(p);
  if (std::all_of(path.points.begin(), path.points.end(), [&](Point p) { return box.contains(p); }))
    return visit(std::move(path));
  Axis_path part;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    const Point from = path.points[i - 1];
    const auto add_point = [&](double share) {
      const bool is_end = share == 0 || share == 1;
      const std::size_t end = share == 0 ? i - 1 : i;
      const Point place = is_end ? path.points[end] : from + (path.points[i] - from) * share;
      part.points.push_back(clamped(place, box));
      if (path.radii.empty()) return;
      part.radii.push_back(is_end ? path.radii[end]
                                  : units.to_user(radius_at(units.from_user(place), 0)));
    };
    const auto [first, last] = span_inside(from, path.points[i], box);
    if (first < last && part.points.empty()) add_point(first);
    if (first < last) add_point(last);
    const bool goes_on = first < last && last == 1 && i + 1 < path.points.size();
    if (!goes_on && !part.points.empty()) visit(std::exchange(part, {}));
  }
}

void draw_part(const Job_context& job, const Diagram& diagram, Edge_role role, Index number,
               const Curve& part, Drawn_edges& drawn) {
  const io::Units& units = job.workspace.length_units();
  if (units.to_user(part.source()) == units.to_user(part.target())) return;
  const Diagram::Edge& edge = diagram.edges()[number];
  Axis_path path = {part.polyline(job.workspace.tolerance()), {}};
  for (std::size_t i = 0; i < path.points.size() && role != Edge_role::plain; ++i) {
    // At a vertex, all its edges give the same radius.
    const Index end = edge.vertices[i == 0 ? 0 : 1];
    const bool is_vertex = end != no_index && diagram.vertices()[end].point == path.points[i];
    path.radii.push_back(is_vertex ? diagram.vertices()[end].clearance
                                   : part.clearance_at(path.points[i]));
  }
  const std::optional<Point> control = part.kind() == Curve_kind::parabola
                                           ? std::optional(units.to_user(part.control()))
                                           : std::nullopt;
  visit_in_user_units(
      job.workspace, std::move(path),
      [&](Point p, double /*least*/) { return part.clearance_at(p); },
      [&](Axis_path shown) {
        drawn.add_line(job, diagram, role, number, edge, std::move(shown), control,
                       units.to_user(part.clearance()));
      });
}

}  // namespace

Drawn_edges Plane_drawer::edges(const Job_context& job, const Diagram& diagram,
                                const Edge_request& request) const {
  const Workspace& workspace = job.workspace;
  std::optional<Narrow_places> narrow;
  if (request.is_filtered(job.options))
    narrow.emplace(diagram, request.edges, job.options.min_angle);
  std::optional<double> below = job.options.below;
  if (below) below = workspace.from_user(*below);
  const auto visit_shown = [&](const Diagram::Edge& edge, const auto& visit) {
    std::optional<Curve> curve = diagram.curve(edge);
    if (narrow) curve = narrow->part_of(edge, *curve, below);
    const auto visit_in_box = [&](const Curve& part) { visit_parts(part, workspace.box(), visit); };
    if (!curve) return;
    narrow&& job.options.above
        ? visit_wider_than(*curve, workspace.from_user(*job.options.above), visit_in_box)
        : visit_in_box(*curve);
  };

  Drawn_edges drawn;
  std::vector<Index> kept;
  for (const Index number : request.edges) {
    const Diagram::Edge& edge = diagram.edges()[number];
    if (!request.is_wanted(edge)) continue;
    double least = HUGE_VAL;
    if (narrow) {
      visit_shown(edge, [&](const Curve& part) {
        least = std::min(least, workspace.to_user(2 * part.clearance()));
      });
      if (least == HUGE_VAL) continue;
    }
    kept.push_back(number);
    drawn.kept.push_back({edge.shapes[0], least});
  }
  if (!job.wants_lines()) return drawn;
  check_tolerance(job, diagram, kept);
  for (const Index number : kept) {
    visit_shown(diagram.edges()[number], [&](const Curve& part) {
      draw_part(job, diagram, request.role, number, part, drawn);
    });
  }
  return drawn;
}

Written_diagram Plane_drawer::written(const Job_context& job, const Diagram& diagram) const {
  const io::Units& units = job.workspace.length_units();
  Written_diagram all = {diagram.vertices(), diagram.edges()};
  for (Diagram::Vertex& vertex : all.vertices)
    vertex = {units.to_user(vertex.point), units.to_user(vertex.clearance)};
  return all;
}

/// A piece goes with the tile of its last point. The ray that halves a wedge is right only there.
Border_pieces Plane_drawer::borders(const Tile_diagram& tile) const {
  const Workspace& workspace = tile.job.workspace;
  const io::Units& units = workspace.length_units();
  check_border_tolerance(tile.job, tile.diagram);
  std::optional<double> below = tile.job.options.below;
  if (below) below = units.from_user(*below);
  Border_pieces all = {{}, units.to_user(least_spacing_in(tile.diagram, tile.tile.reach))};
  Border_arcs(tile.diagram, workspace.resolution()).visit_all([&](const Border_arc& arc) {
    visit_border_parts(arc, workspace.box(), below, [&](const Curve& part) {
      if (!tile.owns(part.target())) return;
      Shape_border piece = border_piece(tile.diagram, arc, part, workspace.tolerance());
      visit_in_user_units(workspace, {std::move(piece.points), {}}, {}, [&](Axis_path shown) {
        all.pieces.push_back({piece.shapes,
                              std::move(shown.points),
                              units.to_user(piece.clearance),
                              {units.to_user(piece.nearest[0]), units.to_user(piece.nearest[1])}});
      });
    });
  });
  return all;
}

std::vector<io::Drawn_centerline> Plane_drawer::centerlines(
    const Job_context& job, const Diagram& diagram, std::vector<Index> axis,
    const std::vector<Shape>* sharers, std::vector<Through_point>* through) const {
  const Workspace& workspace = job.workspace;
  check_tolerance(job, diagram, axis);
  // Another unit rounds a point of the outline off it, unless that runs along an axis.
  const Outline_doubt doubt = workspace.to_user(1.0) == 1
                                  ? Outline_doubt()
                                  : [](const Segment& /*outline*/) { return 0.0; };
  const Centerline_options options = centerline_options(job);
  const auto for_each = [&](std::size_t count, const auto& work) {
    for_each_in_parallel(count, [&](std::size_t i) {
      job.reporter.repeat();
      work(i);
    });
  };
  std::vector<Centerline> lines = centerlines_on(
      Plane_axis(diagram, std::move(axis), workspace.tolerance(), options, doubt, for_each),
      options, through);
  Clearance_finder radii(diagram);
  const Radius_at radius_at = [&](Point p, double least) { return radii.at(p, least); };
  if (sharers != nullptr)
    lines =
        shared_lines(lines, *sharers, radius_at, places_of(through, Plane_axis::in_diagram), doubt);
  std::vector<io::Drawn_centerline> drawn;
  for (Centerline& line : lines) {
    drawn.push_back({line.shape, {}, 0});
    for (Axis_path& path : line.paths) {
      visit_in_user_units(workspace, std::move(path), radius_at, [&](Axis_path shown) {
        drawn.back().length += shown.length();
        drawn.back().paths.push_back(std::move(shown));
      });
    }
  }
  return drawn;
}

void Plane_drawer::check_cells(const Tile_diagram& tile) const {
  check_border_tolerance(tile.job, tile.diagram, round_corner_points(tile.job, tile.diagram));
}

}  // namespace orthosdg::detail
