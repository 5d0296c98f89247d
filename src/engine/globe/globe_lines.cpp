// Edges and borders on the globe.
#include <orthosdg/impl/diagram/narrow_places.h>

#include "engine/globe/map_lines.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace orthosdg::detail {
namespace {

using Stretch_visitor = std::function<void(const Station&, const Station&)>;

/// Visits the stretches of an arc whose width is under `below` metres.
void visit_narrower(const Chart& chart, const Globe_arc& arc, const Station& from,
                    const Station& to, double below, const Stretch_visitor& visit) {
  if (below == HUGE_VAL) return visit(from, to);
  const double limit = below / 2 / chart.radius();
  visit_where_negative(
      arc.curve, from, to, [&](const Station& at) { return at.cap.radius - limit; }, visit);
}

Diagram::Edge edge_of(const Globe_arc& arc) {
  return {arc.sites, arc.nodes, arc.shapes, arc.is_interior, arc.is_primary};
}

}  // namespace

Drawn_edges Globe_drawer::edges(const Job_context& job, const Diagram& diagram,
                                const Edge_request& request) const {
  const Globe& globe = globe_of(job);
  const Chart& chart = globe.chart();
  const engine::Options& options = job.options;
  const bool is_filtered = request.is_filtered(options);
  const double below = is_filtered ? options.below.value_or(HUGE_VAL) : HUGE_VAL;
  const double least_sine =
      is_filtered ? std::sin(options.min_angle.value_or(0) / 2 * radians_in_a_degree) : 0;
  const Narrow_places narrow(diagram, request.edges,
                             below != HUGE_VAL ? options.min_angle : std::nullopt);
  const Globe_graph graph = graph_of_edges(chart, diagram, request.edges, shown_part(job));
  Arc_flattener flattener(job, graph, globe.tolerance_for(globe.tolerance()), globe.user_box());

  Drawn_edges drawn;
  for (Index i = 0; i < graph.arcs.size(); ++i) {
    const Globe_arc& arc = graph.arcs[i];
    const bool is_far = i >= request.edges.size();
    const Index number = is_far
                             ? static_cast<Index>(diagram.edges().size() + i - request.edges.size())
                             : request.edges[i];
    if (!is_far && !request.is_wanted(diagram.edges()[number])) continue;
    double least = HUGE_VAL;
    const Stretch_visitor draw = [&](const Station& from, const Station& to) {
      for (const Map_line& part : shown_parts(globe, flattener.line_of(arc, from, to, false),
                                              clearance_beside(chart, diagram, arc))) {
        const double clearance =
            arc.curve.waist(part.front(), part.back()).cap.radius * chart.radius();
        least = std::min(least, 2 * clearance);
        if (!job.wants_lines()) continue;
        const bool has_radii = request.role != Edge_role::plain;
        drawn.add_line(job, diagram, request.role, number, edge_of(arc),
                       path_of(part, has_radii ? std::optional(chart.radius()) : std::nullopt),
                       std::nullopt, clearance);
      }
    };
    // Corners that touch are a place of width 0, so with a limit on that their edges need no angle.
    const bool needs_angle =
        least_sine > 0 && (is_far || !narrow.ends_in_pinch(diagram.edges()[number]));
    const auto draw_facing = [&](const Station& from, const Station& to) {
      if (!needs_angle) return draw(from, to);
      visit_where_negative(
          arc.curve, from, to,
          [&](const Station& at) { return least_sine - arc.curve.facing_sine(at); }, draw);
    };
    const auto draw_wide = [&](const Station& from, const Station& to) {
      if (!is_filtered || !options.above) return draw_facing(from, to);
      const double limit = *options.above / 2 / chart.radius();
      visit_where_negative(
          arc.curve, from, to, [&](const Station& at) { return limit - at.cap.radius; },
          draw_facing);
    };
    if (is_filtered || job.wants_lines())
      visit_narrower(chart, arc, graph.end_of(arc, 0), graph.end_of(arc, 1), below, draw_wide);
    if (!is_filtered || least != HUGE_VAL)
      drawn.kept.push_back({arc.shapes[0], is_filtered ? least : HUGE_VAL});
  }
  return drawn;
}

Written_diagram Globe_drawer::written(const Job_context& job, const Diagram& diagram) const {
  const Chart& chart = globe_of(job).chart();
  std::vector<Index> edges(diagram.edges().size());
  std::iota(edges.begin(), edges.end(), 0);
  Globe_graph graph = graph_of_edges(chart, diagram, edges, shown_part(job));
  Written_diagram all;
  if (shown_part(job) == Globe_part::all) {
    for (const Globe_arc& arc : graph.arcs) all.edges.push_back(edge_of(arc));
  } else {  // The edges that leave the chart have no end.
    all.edges = diagram.edges();
    graph.nodes.resize(diagram.vertices().size());
  }
  for (const auto& [centre, radius] : graph.nodes)
    all.vertices.push_back({chart.degrees_of(centre), radius * chart.radius()});
  return all;
}

/// An arc goes with the tile of its last point. The ray that halves a wedge is right only there.
Border_pieces Globe_drawer::borders(const Tile_diagram& tile) const {
  const Job_context& job = tile.job;
  const Globe& globe = globe_of(job);
  const Chart& chart = globe.chart();
  const auto is_own = [&](const Curve& curve) {
    if (tile.tile.is_whole()) return true;
    std::optional<Point> last;
    visit_parts(curve, globe.box(), [&](const Curve& part) { last = part.target(); });
    return last && tile.owns(*last);
  };
  const Globe_graph graph = graph_of_borders(chart, tile.diagram, globe.resolution(),
                                             shown_part(job), Visited_edges::borders, is_own);
  Arc_flattener flattener(job, graph, globe.tolerance_for(globe.tolerance()), globe.user_box());

  Border_pieces all;
  for (const Flaw& flaw : tile.diagram.flaws()) {
    if (flaw.first != flaw.second) all.least_spacing = 0;
  }
  for (const Globe_arc& arc : graph.arcs) {
    if (!arc.is_own || arc.shapes[0] == arc.shapes[1]) continue;
    const Station source = graph.end_of(arc, 0);
    const Station target = graph.end_of(arc, 1);
    // The middle of the closest pair of all lies on their border.
    all.least_spacing = std::min(all.least_spacing,
                                 2 * arc.curve.waist(source, target).cap.radius * chart.radius());
    const std::size_t low = arc.shapes[0] < arc.shapes[1] ? 0 : 1;
    const auto draw = [&](const Station& from, const Station& to) {
      for (const Map_line& part : shown_parts(globe, flattener.line_of(arc, from, to, false),
                                              clearance_beside(chart, tile.diagram, arc))) {
        const Cap waist = arc.curve.waist(part.front(), part.back()).cap;
        const auto nearest = [&](std::size_t side) {
          const Segment site = segment_of(tile.diagram, arc.sites[side]);
          const auto [first, second] = std::minmax(site.from, site.to);
          return chart.degrees_of(chart.nearest_to(waist.centre, {first, second}));
        };
        Shape_border& piece =
            all.pieces.emplace_back(Shape_border{{arc.shapes[low], arc.shapes[1 - low]},
                                                 path_of(part, std::nullopt).points,
                                                 waist.radius * chart.radius(),
                                                 {nearest(low), nearest(1 - low)}});
        if (low == 1) std::reverse(piece.points.begin(), piece.points.end());
      }
    };
    visit_narrower(chart, arc, source, target, job.options.below.value_or(HUGE_VAL), draw);
  }
  return all;
}

}  // namespace orthosdg::detail
