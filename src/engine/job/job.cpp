// The plan of a job, and its steps for one tile and for one batch.
#include "engine/job/job.h"

#include <orthosdg/impl/cells/border_lines.h>

#include "engine/coordinates/defaults.h"
#include "engine/diagrams/failed_check.h"
#include "engine/verify/box_invariant.h"
#include "store/narrowest_gap.h"
#include "store/parallel.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

namespace orthosdg::detail {

struct Job::Built_tile {
  Tile_input input;
  Computation computation;
};

std::size_t Job::tile_segments() const {
  return context_.options.tile_segments.value_or(
      default_tile_segments(context_.shapes.segment_count()));
}

const Plan& Job::plan() {
  if (plan_) return *plan_;
  if (demands_.gathering == Gathering::each_shape_alone)
    return plan_.emplace(plan_of_lone_shapes(context_.shapes, tile_segments()));
  const bool tries_tiles = demands_.tiles && !facts_ && !context_.workspace.is_endless() &&
                           is_worth_tiling(context_.shapes, tile_segments());
  if (tries_tiles) {
    Tile_layout layout = *demands_.tiles;
    layout.domain = region_.value_or(layout.domain);
    plan_ = plan_tiles(context_.source().index(), context_.workspace, layout, tile_segments(),
                       setting_.limits.plan, context_.reporter);
  }
  // Closed lines are indexed as loops, and so the tiles cannot announce their shapes.
  const bool has_one_batch = demands_.gathering == Gathering::all_at_once || context_.closed_lines;
  if (plan_ && has_one_batch)
    plan_->batches = {{0, static_cast<Index>(context_.shapes.size()), plan_->tiles.size()}};
  if (plan_) return *plan_;
  plan_ = plan_of_one_piece(context_.shapes);
  if (tries_tiles && !has_one_batch) {  // Its results are still finished on all threads.
    plan_->batches = batches_of(context_.source().index(), tile_segments());
    for (Batch& batch : plan_->batches) batch.tiles_needed = 1;
  }
  // The one tile takes all shapes, but owns only the region. An endless job has just one.
  if (region_ && !context_.workspace.is_endless()) {
    Selection all = {std::vector<Index>(context_.shapes.paths().size()), {}};
    std::iota(all.paths.begin(), all.paths.end(), 0);
    plan_->tiles = {
        {*region_,
         reach_of(*region_, context_.workspace, demands_.tiles.value(), &context_.source().index()),
         std::move(all)}};
  }
  return *plan_;
}

std::string Job::why_untiled() const {
  if (demands_.gathering == Gathering::each_shape_alone) return "the shapes make one batch";
  if (!demands_.tiles) return "this result needs the whole diagram";
  if (context_.shapes.segment_count() / 2 < tile_segments())
    return "the input is smaller than two tiles";
  if (context_.workspace.is_endless()) return "the shapes and the box take up most of the globe";
  if (!is_worth_tiling(context_.shapes, tile_segments()))
    return "the coordinates are too large or too small";
  return "each tile would need much of the input, as with long wires or a ring of points";
}

Job::Built_tile Job::build(const Tile& tile, bool wants_diagram, bool verify) const {
  Tile_input input = tile.is_whole()
                         ? Tile_input{context_.shapes.all(), {}, facts_.value_or(Input_facts())}
                         : context_.source().input_of(*tile.selection);
  if (!tile.is_whole())
    input.facts.where_flaws_count = [&](Point p) {
      return tile.owns(p, *demands_.tiles, context_.workspace);
    };
  std::optional<Diagram_request> request;
  const bool needs_more = context_.workspace.is_endless() && demands_.use == Diagram_use::borders;
  if (wants_diagram)
    request = {needs_more ? Diagram_use::edges : demands_.use,
               context_.closed_lines ? Lines::may_enclose : Lines::are_open,
               std::move(input.facts)};
  const Reporter quiet = context_.reporter.quiet();
  Computation computation =
      compute(input.shapes, request, {tile.is_whole() ? context_.reporter : quiet, verify});
  return {std::move(input), std::move(computation)};
}

double Job::least_spacing() {
  if (!least_spacing_) least_spacing_ = measure_spacing();
  return *least_spacing_;
}

double Job::measure_spacing() {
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

Outcome Job::map(const Tile& tile, std::vector<Index>& overlapping) const {
  Outcome outcome = {verb_->empty_partial(), {1}};
  try {
    tile.lone_shapes ? map_shapes_alone(tile, outcome) : map_into(tile, outcome, overlapping);
  } catch (const Failed_check& fault) {
    outcome.partial = verb_->empty_partial();
    outcome.graphs.failed_checks.emplace_back(fault.what());
  }
  if (plan_.value().tiles.size() == 1) outcome.graphs.untiled_because = why_untiled();
  return outcome;
}

io::Results Job::reduce(const Shape_batch& batch, Outcome& outcome) const {
  try {
    io::Results results = verb_->reduce(batch, *outcome.partial);
    const Box box = context_.workspace.user_box().grown(context_.grid().step());
    ensure_in_box(results, box, context_.options.geographic);
    return results;
  } catch (const Failed_check& fault) {
    outcome.graphs.failed_checks.emplace_back(fault.what());
    return {};
  }
}

void Job::map_shapes_alone(const Tile& tile, Outcome& outcome) const {
  const Tile_layout layout;
  const Reporter quiet = context_.reporter.quiet();
  const Diagram_request request = {demands_.use};
  Graph_totals& graphs = outcome.graphs;
  Tile_input input = {{Shape()}, {0}, {}};
  for (Index number = tile.lone_shapes->first; number < tile.lone_shapes->last; ++number) {
    bool is_mapped = false;
    const auto map_shape = [&](const Job_context& own, Shape shape) {
      is_mapped = true;
      input.shapes[0] = std::move(shape);
      input.numbers[0] = number;
      const Computation result = compute(input.shapes, request, {quiet, own.options.verify});
      graphs.sites += static_cast<double>(result.sites);
      graphs.seconds += result.seconds;
      graphs.generic_calls += static_cast<double>(result.generic_calls);
      for (const Flaw& flaw : notes_of(result.diagram).flaws_by_shape) {
        const Point place =
            &own == &context_ ? flaw.place
                              : context_.workspace.from_user(own.workspace.to_written(flaw.place));
        graphs.flaws.push_back({flaw.kind, number, number, place});
      }
      verb_->map({own, layout, tile, input, result.diagram}, *outcome.partial);
    };
    if (!context_.shapes.paths_of(number).empty())
      context_.visit_alone(context_.shapes[number], map_shape);
    if (!is_mapped) map_shape(context_, Shape());
  }
}

void Job::map_into(const Tile& tile, Outcome& outcome, std::vector<Index>& overlapping) const {
  const bool verify = context_.options.verify;
  const Built_tile built =
      build(tile, draws() || reports_flaws() || !tile.is_whole() || verify, verify);
  const Computation& result = built.computation;
  const Diagram& diagram = result.diagram;
  const Tile_layout layout = demands_.tiles.value_or(Tile_layout());
  const Tile_diagram shown = {context_, layout, tile, built.input, diagram};
  const auto is_own = [&](const Diagram::Site& site) { return shown.owns(site.lesser_end()); };
  const double sites = tile.is_whole()
                           ? static_cast<double>(result.sites)
                           : static_cast<double>(std::count_if(diagram.sites().begin(),
                                                               diagram.sites().end(), is_own));
  outcome.graphs = {1, sites, result.seconds, static_cast<double>(result.generic_calls)};
  outcome.graphs.flaws = notes_of(diagram).flaws_by_shape;
  for (Flaw& flaw : outcome.graphs.flaws)
    flaw = {flaw.kind, built.input.number_of(flaw.first), built.input.number_of(flaw.second),
            flaw.place};
  if (!draws()) return;
  if (tile.is_whole()) context_.reporter.report("drawing");
  verb_->map(shown, *outcome.partial);
  for (const Index shape : tangled_shapes(diagram))
    overlapping.push_back(built.input.number_of(shape));
}

}  // namespace orthosdg::detail
