#include "engine/verbs/job_context.h"

#include <orthosdg/impl/cells/cell_drawing.h>

#include "engine/coordinates/defaults.h"
#include "layout/message.h"

namespace orthosdg::detail {

const Tile_source& Job_context::source() const {
  std::call_once(builds_source, [&] {
    reporter.report("indexing");
    built_source.emplace(shapes, closed_lines ? &*closed_lines : nullptr);
  });
  return *built_source;
}

void Job_context::check_tolerance(const Diagram& diagram, const std::vector<Index>& edges,
                                  double more_points) const {
  if (!options.tolerance && !options.max_distance) return;
  // A tolerance in the wrong unit could otherwise fill the memory.
  constexpr double points_in_any_tile = 2e6;
  constexpr double points_for_each_edge = 20;
  const std::size_t counted = more_points > 0 ? diagram.edges().size() : edges.size();
  const double limit = points_in_any_tile + points_for_each_edge * static_cast<double>(counted);
  double points = more_points;
  for (const Index i : edges) {
    const Diagram::Edge& edge = diagram.edges()[i];
    if (!edge.is_primary ||
        diagram.sites()[edge.sites[0]].is_segment() == diagram.sites()[edge.sites[1]].is_segment())
      continue;
    for (const Curve& part : diagram.curve(edge).clipped(workspace.box()))
      points += part.polyline_segments(workspace.tolerance());
  }
  if (points <= limit) return;
  throw bad_option("a tolerance of " + io::number_text(workspace.to_user(workspace.tolerance())) +
                   " would need " + io::number_text(points) + " points, over the limit of " +
                   io::number_text(limit) + "; give a larger " + option_name("tolerance"));
}

void Job_context::check_border_tolerance(const Diagram& diagram, double more_points) const {
  if (!options.tolerance && !options.max_distance) return;
  const std::vector<Diagram::Edge>& edges = diagram.edges();
  std::vector<Index> borders;
  for (Index i = 0; i < edges.size(); ++i) {
    if (edges[i].shapes[0] != edges[i].shapes[1]) borders.push_back(i);
  }
  check_tolerance(diagram, borders, more_points);
}

std::vector<double> Job_context::radii_for_spacing(double least_spacing) const {
  return default_radii(workspace.to_user(smallest_harmful_radius(
      least_spacing, workspace.statistics().median_length, workspace.box())));
}

void Job_context::require_box_for_areas() const {
  try {
    check_cell_box(workspace.user_box());
  } catch (const std::invalid_argument&) {
    throw bad_input(name +
                    ": coordinate overflow: cells need a box with sides over 1e-140 and "
                    "coordinates under 1e140");
  }
}

void Job_context::refuse_for_lack_of_inside() const {
  throw bad_input(
      name +
      ": nothing has an inside: there are no polygons, and the lines do not all close up; "
      "use " +
      option_name("outside") + " for the centre lines between them");
}

}  // namespace orthosdg::detail
