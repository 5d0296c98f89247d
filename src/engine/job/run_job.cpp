// The common run of all jobs: read, plan, compute, write, report.
#include "engine/job/input_state.h"
#include "engine/job/job_steps.h"
#include "engine/job/job_threads.h"
#include "engine/job/pipeline.h"
#include "engine/job/warnings.h"

#include <orthosdg/engine/option_table.h>
#include <algorithm>
#include <filesystem>

namespace orthosdg::detail {
namespace {

/// Nothing is written unless check(totals), which may throw, passes and the graph is valid.
Totals compute_and_write(const Job& job, Verb* verb, Destination& destination,
                         const std::function<void(const Totals&)>& check) {
  const engine::Options& options = job.options;
  const Plan plan = job.source == nullptr
                        ? Plan()
                        : plan_tiles(job.source->index(), job.workspace, job.needs.tiles,
                                     tile_segments_of(job), job.reporter);
  Totals totals;
  if (verb != nullptr && job.needs.needs_spacing_first) {
    Totals first;
    if (plan.tiles.empty()) {
      compute_tile(job, {false, nullptr}, {job.shapes.all(), {}, {}}, nullptr, first);
    } else {
      first = run_tiles(job, {false, nullptr}, plan, destination);
    }
    verb->take_spacing(first.counts.least_spacing);
  }
  if (plan.tiles.empty()) {
    Parcel parcel =
        compute_tile(job, {options.verify, verb}, {job.shapes.all(), {}, {}}, nullptr, totals);
    check(totals);
    if (verb == nullptr || !totals.counts.is_valid) return totals;
    job.reporter.report("writing");
    const Batch all = {0, static_cast<Index>(job.shapes.size()), 1};
    destination.deliver(destination.prepare(verb->finish(std::move(parcel), all, totals)));
    return totals;
  }
  const bool may_refuse = options.verify || (options.strict && job.has_output);
  if (may_refuse || verb == nullptr) {
    totals = run_tiles(job, {options.verify, nullptr}, plan, destination);
    check(totals);
    if (verb == nullptr || !totals.counts.is_valid) return totals;
  }
  totals = run_tiles(job, {false, verb}, plan, destination);
  check(totals);
  return totals;
}

std::string why_untiled(const Job& job) {
  if (job.needs.is_indivisible) return "this result needs the whole diagram";
  if (job.shapes.segment_count() / 2 < tile_segments_of(job))
    return "the input is smaller than two tiles";
  if (!is_worth_tiling(job.shapes, tile_segments_of(job)))
    return "the coordinates are too large or too small";
  return "each tile would need much of the input, as with long wires or a ring of points";
}

engine::Summary run_on_this_arena(const engine::Input& input, const engine::Output& output,
                                  const engine::Options& options, const Verb_kind& kind) {
  const Reporter reporter(options.progress);
  Input_state& state = Input_state::of(input);
  Destination destination(output, kind.content,
                          {state.options().path,
                           options.within ? Input_state::of(*options.within).options().path : ""});
  const std::string name = state.name();
  reporter.report("reading");
  const io::Layout& layout = state.layout([&](double share) { reporter.report("merging", share); });
  std::vector<engine::Warning> file_flaws = reading_warnings(layout, name);
  const std::vector<Polygon> boundary = boundary_of(options, layout);
  for (engine::Warning& warning : boundary_warnings(options, layout))
    file_flaws.push_back(std::move(warning));
  const Workspace workspace(layout, options, boundary, kind.default_box);

  Job job = {
      name, options, workspace, boundary, reporter, destination.is_wanted(), workspace.shapes()};
  const std::unique_ptr<Verb> verb = kind.make(job);
  const std::vector<Flaw> empty_polygons =
      verb->needs().minds_flaws ? leave_out_empty_polygons(job.shapes) : std::vector<Flaw>();
  job.needs = verb->needs();
  const bool draws = job.has_output || !job.needs.only_counts_sites;
  if (draws) check_box(job);
  destination.open({std::filesystem::path(name).filename(), layout, workspace.user_box(),
                    workspace.is_geographic()});
  std::optional<Tile_source> source;
  if (job.needs.needs_index ||
      (!job.needs.is_indivisible && is_worth_tiling(job.shapes, tile_segments_of(job)))) {
    reporter.report("indexing");
    job.source = &source.emplace(job.shapes, job.needs.has_sides);
  }
  verb->prepare();

  std::vector<engine::Warning> flaws;
  const auto check = [&](const Totals& totals) {
    std::vector<Flaw> all = empty_polygons;
    all.insert(all.end(), totals.flaws.begin(), totals.flaws.end());
    flaws = with_flaws(file_flaws, job, layout, all);
  };
  const Totals totals = compute_and_write(job, draws ? verb.get() : nullptr, destination, check);

  engine::Summary summary;
  summarise_graphs(job, totals, summary);
  if (totals.counts.tiles == 1) summary.add("untiled_because", why_untiled(job));
  describe_layout(layout, workspace.is_geographic() ? &workspace.shapes() : nullptr, summary);
  if (draws && totals.counts.is_valid) {
    summarise_results(job, *verb, kind.content, totals, summary);
    reporter.repeat();  // A job that was cancelled must not replace the file.
    destination.finish(verb->report(totals));
  }
  std::vector<engine::Warning> warnings = usage_warnings(layout, name, options);
  warnings.insert(warnings.end(), flaws.begin(), flaws.end());
  summary.set_warnings(std::move(warnings));
  return summary;
}

}  // namespace

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, const Verb_kind& kind) {
  check_options(options);
  engine::Summary summary;
  run_on_threads(options, [&] { summary = run_on_this_arena(input, output, options, kind); });
  return summary;
}

}  // namespace orthosdg::detail
