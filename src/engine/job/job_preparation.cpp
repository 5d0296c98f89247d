// From a file's shapes to a job that is ready to run. Every job comes this way: one layer, a
// conductor of a stack, an enclosure and a region of a cluster.
#include "engine/coordinates/defaults.h"
#include "engine/coordinates/median_search.h"
#include "engine/diagrams/polygon_measures.h"
#include "engine/globe/antimeridian.h"
#include "engine/globe/degree_workspace.h"
#include "engine/job/job.h"
#include "engine/job/warnings.h"
#include "engine/plane/plane.h"
#include "engine/tiling/line_mender.h"

#include <algorithm>
#include <utility>

namespace orthosdg::detail {

static bool can_draw_in(const Workspace& workspace) {
  // The sum or the difference of a few such coordinates still fits in a double.
  constexpr double largest_coordinate = 1e307;
  const Box& box = workspace.is_endless() ? workspace.user_box() : workspace.box();
  return std::max(magnitude(workspace.user_box()), magnitude(box)) < largest_coordinate &&
         box.width() > 0 && box.height() > 0;
}

/// A point, however distant, says nothing about how finely the lines were drawn.
static Box extent_of_lines(const Shape_store& shapes) {
  Box extent;
  visit_segments(shapes, [&](Point from, Point to) {
    if (from != to) extent = joined(extent, box_between(from, to));
  });
  return extent.is_empty() ? Box{{}, {}} : extent;
}

Workspace::Pointer Job_setting::workspace_for(const Statistics& statistics) const {
  if (options.geographic)
    return degree_workspace(statistics, options, boundary, kind.area(options));
  return std::make_shared<Plane_workspace>(statistics, options, boundary, kind.area(options));
}

Placed_input Job_setting::place(const Shape_store& shapes, Statistics statistics) const {
  // Each measure needs the workspace that those before it define: the extent chooses the
  // chart, and the median length the tolerance to which edges are then followed.
  if (options.geographic) {
    require_degrees(statistics, name);
    statistics.on_globe = extent_on_globe(shapes, statistics.units);
    if (!kind.ignores_pinholes) statistics.chart_pole = uncovered_chart_pole(shapes, statistics);
  }
  statistics.median_length = median_length(workspace_for(statistics)->unrolled(shapes));
  Shape_store placed = workspace_for(statistics)->placed(shapes);
  statistics.placed_extent = placed.extent();
  return {workspace_for(statistics), std::move(placed)};
}

Job::Job(const Job_setting& setting, Placed_input input, std::optional<Box> region)
    : setting_(setting),
      region_(region),
      facts_(std::move(input.facts)),
      context_{
          setting.name,     setting.options,    std::move(input.workspace), setting.boundary,
          setting.reporter, setting.has_output, std::move(input.shapes),    region.has_value()},
      empty_polygons_(reports_flaws() && !facts_ ? leave_out_empty_polygons(context_.shapes)
                                                 : std::vector<Flaw>()),
      verb_(setting.kind.make(context_)),
      demands_(verb_->demands()) {
  if (setting.kind.has_sides && !context_.shapes.has_polygons())
    context_.closed_lines = closed_lines_of(context_.shapes);
  if (loose_ends() != Loose_ends::kept && !context_.shapes.has_polygons() && !context_.closed_lines)
    mend_lines();
  if (context_.options.verify && draws())
    context_.brute_force.emplace(context_.workspace.metric(),
                                 input.whole_shapes.value_or(context_.shapes),
                                 context_.closed_lines ? &*context_.closed_lines : nullptr);
  if (draws() && !can_draw_in(context_.workspace))
    throw bad_input(context_.name +
                    ": coordinate overflow: doubles cannot hold the box to draw in; give another " +
                    option_name("clip"));
  if (draws()) require_room_for_decimals(context_.options, context_.workspace.user_box());
  verb_->prepare([&] {
    needs_spacing_ = true;
    return setting.least_spacing ? *setting.least_spacing : least_spacing();
  });
}

void Job::mend_lines() {
  const Workspace& workspace = context_.workspace;
  const Mended_lines mended = mended_lines(
      context_.shapes,
      rounding_gap(extent_of_lines(context_.shapes), workspace.length_units().is_grid()));
  if (loose_ends() == Loose_ends::joined_if_all_can_be && (mended.odd || !mended.open.empty()))
    return;
  const auto said_of = [&](const Mended_lines::End& end, const char* kind, const std::string& what,
                           const Message& outcome) {
    const Point place = workspace.to_written(end.place);
    return (context_.name + ": shape " + std::to_string(end.shape) + what + " at (" +
            io::number_text(place.x) + ", " + io::number_text(place.y) + ")" + outcome)
        .of_kind(kind, {end.shape}, place);
  };
  const auto is_line = [](const Stored_path& path) {
    return path.kind() == Stored_path::Kind::line;
  };
  if (mended.odd || (!mended.open.empty() && std::none_of(mended.shapes.paths().begin(),
                                                          mended.shapes.paths().end(), is_line))) {
    throw Job_error(said_of(mended.odd ? *mended.odd : mended.open[0], "bad input",
                            mended.odd ? " meets an outline" : " has an open end",
                            ", so nothing has an inside: there are no polygons, and the lines do "
                            "not all close up; close them, or use " +
                                option_name("outside") + " for the centre lines between them"));
  }
  for (const Mended_lines::End& end : mended.moved)
    mendings_.push_back(said_of(end, "gaps that were closed", " misses the next line by a rounding",
                                ", and is joined to it"));
  for (const Mended_lines::End& end : mended.open)
    mendings_.push_back(said_of(end, "open ends", " has an open end",
                                ", and the line that leads there is left out"));
  context_.shapes = mended.shapes;
  context_.closed_lines = closed_lines_of(context_.shapes);
}

}  // namespace orthosdg::detail
