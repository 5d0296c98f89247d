#include "engine/job/job.h"

#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/diagram/flaw_list.h>

#include "engine/coordinates/defaults.h"
#include "engine/diagrams/computation.h"
#include "engine/diagrams/failed_check.h"
#include "engine/diagrams/polygon_measures.h"
#include "engine/job/boundary.h"
#include "engine/job/input_state.h"
#include "engine/job/resolution_warning.h"
#include "engine/job/warnings.h"
#include "engine/tiling/line_mender.h"
#include "engine/verify/box_invariant.h"
#include "store/narrowest_gap.h"
#include "store/parallel.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <utility>

namespace orthosdg::detail {

void Graph_totals::add(const Graph_totals& other) {
  tiles += other.tiles;
  sites += other.sites;
  seconds += other.seconds;
  generic_calls += other.generic_calls;
  failed_checks.insert(failed_checks.end(), other.failed_checks.begin(), other.failed_checks.end());
  farthest = std::max(farthest, other.farthest);
  flaws.insert(flaws.end(), other.flaws.begin(), other.flaws.end());
}

void Graph_totals::describe(engine::Summary& summary, bool were_verified) const {
  summary.add("sites", sites);
  summary.add("seconds", std::ceil(seconds * 1e6) / 1e6);
  summary.add("generic_calls", generic_calls);
  summary.add("tiles", tiles);
  if (were_verified) summary.add("valid", is_valid());
}

std::vector<engine::Warning> Graph_totals::check_warnings(const std::string& name) const {
  std::vector<engine::Warning> warnings;
  for (const std::string& fault : failed_checks)
    warnings.push_back((name + ": " + option_name("verify") + ": " + fault +
                        "; this is a fault in orthosdg, so please report it")
                           .of_kind("failed checks"));
  return warnings;
}

/// See Graph_totals::farthest. Edges within one cell count only with `takes_all`.
static double farthest_in(const Tile_diagram& tile, bool takes_all) {
  const Workspace& workspace = tile.job.workspace;
  const Box box = shared_by(workspace.box(), tile.tile.reach);
  double farthest = 0;
  for (const Diagram::Edge& edge : tile.diagram.edges()) {
    if (box.is_empty() || (!takes_all && edge.shapes[0] == edge.shapes[1])) continue;
    visit_parts(tile.diagram.curve(edge), box, [&](const Curve& part) {
      for (const Point end : {part.source(), part.target()})
        farthest = std::max(farthest, part.clearance_at(end) / workspace.distortion()->least_scale);
    });
  }
  return farthest;
}

struct Job::Built_tile {
  Tile_input input;
  Computation computation;
};

Job::Job(const Setting& setting, Shape_store shapes, std::optional<Box> region)
    : kind_(setting.kind),
      limits_(setting.limits),
      region_(region),
      given_shapes_(shapes),
      context_{setting.name,
               setting.options,
               setting.workspace != nullptr
                   ? *setting.workspace
                   : Workspace(setting.statistics, setting.options, setting.boundary,
                               kind_.area(setting.options)),
               setting.boundary,
               setting.reporter,
               setting.has_output,
               std::move(shapes)},
      empty_polygons_(minds_flaws() ? leave_out_empty_polygons(context_.shapes)
                                    : std::vector<Flaw>()),
      verb_(kind_.make(context_)),
      demands_(verb_->demands()) {
  if (kind_.has_sides && !context_.shapes.has_polygons())
    context_.closed_lines = closed_lines_of(context_.shapes);
  if (demands_.use == Diagram_use::inner_axis && !context_.shapes.has_polygons() &&
      !context_.closed_lines)
    mend_lines();
  if (context_.options.verify && demands_.gathering != Gathering::none)
    context_.brute_force.emplace(context_.shapes,
                                 context_.closed_lines ? &*context_.closed_lines : nullptr);
  const Box& box = context_.workspace.box();
  const bool box_fits =
      std::max(magnitude(context_.workspace.user_box()), magnitude(box)) < 1e307 &&
      box.width() > 0 && box.height() > 0;
  if (!box_fits && demands_.gathering != Gathering::none)
    throw bad_input(context_.name +
                    ": coordinate overflow: doubles cannot hold the box to draw in; give another " +
                    option_name("clip"));
}

void Job::mend_lines() {
  const Workspace& workspace = context_.workspace;
  const Mended_lines mended = mended_lines(
      context_.shapes,
      rounding_gap(workspace.extent(), workspace.units().is_grid() && !workspace.is_geographic()));
  const auto said_of = [&](const Mended_lines::End& end, const char* kind, const std::string& what,
                           const Message& outcome) {
    const Point place = workspace.to_globe(end.place);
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

bool Job::minds_flaws() const {
  return kind_.flaws != Minded_flaws::only_if_strict || context_.options.strict;
}

std::size_t Job::tile_segments() const {
  return context_.options.tile_segments.value_or(
      default_tile_segments(context_.shapes.segment_count()));
}

const Plan& Job::plan() {
  if (plan_) return *plan_;
  if (demands_.tiles && is_worth_tiling(context_.shapes, tile_segments())) {
    Tile_layout layout = *demands_.tiles;
    layout.domain = region_.value_or(layout.domain);
    plan_ = plan_tiles(context_.source().index(), context_.workspace, layout, tile_segments(),
                       limits_, context_.reporter);
  }
  if (plan_) return *plan_;
  plan_ = plan_of_one_piece(context_.shapes);
  if (region_) {
    Selection all = {std::vector<Index>(context_.shapes.paths().size()), {}};
    std::iota(all.paths.begin(), all.paths.end(), 0);
    plan_->tiles = {
        {*region_, reach_of(*region_, context_.workspace, demands_.tiles.value()), std::move(all)}};
  }
  return *plan_;
}

std::string Job::why_untiled() const {
  if (!demands_.tiles) return "this result needs the whole diagram";
  if (context_.shapes.segment_count() / 2 < tile_segments())
    return "the input is smaller than two tiles";
  if (!is_worth_tiling(context_.shapes, tile_segments()))
    return "the coordinates are too large or too small";
  return "each tile would need much of the input, as with long wires or a ring of points";
}

Job::Built_tile Job::build(const Tile& tile, bool wants_diagram, bool verify) const {
  Tile_input input = tile.is_whole() ? Tile_input{context_.shapes.all(), {}, {}}
                                     : context_.source().input_of(*tile.selection);
  if (!tile.is_whole())
    input.facts.where_flaws_count = [&](Point p) {
      return tile.owns(p, *demands_.tiles, context_.workspace);
    };
  std::optional<Diagram_request> request;
  if (wants_diagram)
    request = {demands_.use, context_.closed_lines ? Lines::may_enclose : Lines::are_open,
               std::move(input.facts)};
  const Reporter quiet = context_.reporter.quiet();
  Computation computation =
      compute(input.shapes, request, {tile.is_whole() ? context_.reporter : quiet, verify});
  return {std::move(input), std::move(computation)};
}

double Job::least_spacing() {
  if (context_.shapes.soundness() != Soundness::unknown) {
    if (const std::optional<double> gap = narrowest_gap(context_.source().index())) return *gap;
  }
  const std::vector<Tile>& tiles = plan().tiles;
  std::vector<double> least(tiles.size());
  std::atomic<std::size_t> done = 0;
  std::atomic<bool> some_touch = false;
  for_each_in_parallel(tiles.size(), [&](std::size_t i) {
    if (some_touch) return;
    least[i] = least_spacing_in(build(tiles[i], true, false).computation.diagram, tiles[i].reach);
    if (least[i] == 0) some_touch = true;
    context_.reporter.report("measuring the spacing", ++done, tiles.size());
  });
  return *std::min_element(least.begin(), least.end());
}

Outcome Job::first_outcome() const {
  Outcome outcome = {verb_->empty_partial()};
  outcome.graphs.flaws = empty_polygons_;
  return outcome;
}

Outcome Job::map(const Tile& tile, std::vector<Index>& tangled) const {
  Outcome outcome = {verb_->empty_partial(), {1}};
  try {
    map_into(tile, outcome, tangled);
  } catch (const Failed_check& fault) {
    outcome.partial = verb_->empty_partial();
    outcome.graphs.failed_checks.emplace_back(fault.what());
  }
  return outcome;
}

io::Results Job::reduce(const Shape_batch& batch, Outcome& outcome) const {
  try {
    io::Results results = verb_->reduce(batch, *outcome.partial);
    ensure_in_box(results, context_.workspace.user_box(), context_.options.geographic);
    return results;
  } catch (const Failed_check& fault) {
    outcome.graphs.failed_checks.emplace_back(fault.what());
    return {};
  }
}

void Job::map_into(const Tile& tile, Outcome& outcome, std::vector<Index>& tangled) const {
  const bool draws = demands_.gathering != Gathering::none;
  const bool verify = context_.options.verify;
  const Built_tile built =
      build(tile, draws || minds_flaws() || !tile.is_whole() || verify, verify);
  const Computation& result = built.computation;
  const Diagram& diagram = result.diagram;
  const Tile_layout layout = demands_.tiles.value_or(Tile_layout());
  const Tile_diagram shown = {context_, layout, tile, built.input, diagram};
  const auto is_own = [&](const Diagram::Site& site) { return shown.owns(site.lesser_end()); };
  const double sites = tile.is_whole()
                           ? static_cast<double>(result.sites)
                           : static_cast<double>(std::count_if(diagram.sites().begin(),
                                                               diagram.sites().end(), is_own));
  outcome.graphs = {1,
                    sites,
                    result.seconds,
                    static_cast<double>(result.generic_calls),
                    {},
                    0,
                    notes_of(diagram).flaws_by_shape};
  for (Flaw& flaw : outcome.graphs.flaws)
    flaw = {flaw.kind, built.input.number_of(flaw.first), built.input.number_of(flaw.second),
            flaw.place};
  if (!draws) return;
  if (tile.is_whole()) context_.reporter.report("drawing");
  verb_->map(shown, *outcome.partial);
  if (context_.workspace.distortion())
    outcome.graphs.farthest = farthest_in(shown, !demands_.needs_only_borders);
  for (const Index shape : tangled_shapes(diagram)) tangled.push_back(built.input.number_of(shape));
}

std::vector<engine::Warning> Job::flaw_warnings(const std::vector<Flaw>& flaws,
                                                const io::Layout* layout) const {
  Flaw_list list;
  for (const Flaw& flaw : flaws) {
    if (flaw.kind == Flaw::Kind::hidden ? kind_.flaws == Minded_flaws::also_hidden_shapes
                                        : minds_flaws())
      list.add(flaw);
  }
  std::vector<engine::Warning> warnings;
  for (Flaw flaw : list.flaws()) {
    Point& place = flaw.place = context_.workspace.to_globe(flaw.place);
    // The way through the projection and back leaves noise in the last digits.
    if (context_.workspace.is_geographic())
      place = {std::round(place.x * 1e9) / 1e9, std::round(place.y * 1e9) / 1e9};
    warnings.push_back(flaw_warning(flaw, layout, context_.name));
  }
  return warnings;
}

engine::Summary Job::summary(const Outcome& all, std::vector<engine::Warning> file_flaws,
                             const io::Layout* layout, Destination& destination) const {
  const Workspace& workspace = context_.workspace;
  const Graph_totals& graphs = all.graphs;
  std::vector<engine::Warning> flaws = std::move(file_flaws);
  for (engine::Warning& flaw : boundary_warnings(context_.options, workspace))
    flaws.push_back(std::move(flaw));
  flaws.insert(flaws.end(), mendings_.begin(), mendings_.end());
  for (engine::Warning& flaw : flaw_warnings(graphs.flaws, layout))
    flaws.push_back(std::move(flaw));
  if (context_.options.strict && !flaws.empty()) throw strict_refusal(std::move(flaws));

  engine::Summary summary;
  graphs.describe(summary, context_.options.verify);
  if (layout != nullptr && graphs.tiles == 1) summary.add("untiled_because", why_untiled());
  if (layout != nullptr) describe_layout(*layout, summary, &workspace, &given_shapes_);
  if (demands_.gathering != Gathering::none && graphs.is_valid()) {
    const Box& box = workspace.user_box();
    summary.add("clip", std::vector{box.low.x, box.low.y, box.high.x, box.high.y});
    if (demands_.uses_tolerance) summary.add("tolerance", workspace.to_user(workspace.tolerance()));
    const std::optional<io::Short_report> report = verb_->summarise(*all.partial, summary);
    context_.reporter.repeat();  // A job that was cancelled must not replace the file.
    destination.finish(report);
  }
  std::vector<engine::Warning> warnings =
      usage_warnings(workspace.statistics(), context_.name, context_.options);
  if (std::optional<engine::Warning> warning =
          distortion_warning(workspace, graphs.farthest, context_.name, context_.options))
    warnings.push_back(std::move(*warning));
  if (layout != nullptr) {
    for (engine::Warning& note : reading_notes(*layout, context_.name))
      warnings.push_back(std::move(note));
  }
  for (engine::Warning& note : boundary_notes(context_.options))
    warnings.push_back(std::move(note));
  if (demands_.gathering != Gathering::none) {
    if (std::optional<engine::Warning> warning =
            resolution_warning(workspace, context_.shapes, context_.name))
      warnings.push_back(std::move(*warning));
  }
  std::move(flaws.begin(), flaws.end(), std::back_inserter(warnings));
  for (engine::Warning& warning : graphs.check_warnings(context_.name))
    warnings.push_back(std::move(warning));
  summary.set_warnings(std::move(warnings));
  if (layout != nullptr) describe_columns(*layout, summary);
  destination.commit(summary);
  return summary;
}

}  // namespace orthosdg::detail
