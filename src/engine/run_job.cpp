// The common run of all jobs: read, plan, compute, write, report.
#include <orthosdg/diagram/flaw_list.h>

#include "engine/defaults.h"
#include "engine/input_state.h"
#include "engine/job.h"
#include "engine/option_checks.h"
#include "engine/polygon_measures.h"
#include "engine/tiles/pipeline.h"
#include "engine/warnings.h"

#include <algorithm>
#include <filesystem>

namespace orthosdg::detail {
namespace {

using engine::Error;

void check_box(const Workspace& workspace, const std::string& name) {
  const Box& box = workspace.box();
  if (magnitude(workspace.user_box()) < 1e307 && magnitude(box) < 1e307 && box.width() > 0 &&
      box.height() > 0)
    return;
  throw Error(name +
              ": coordinate overflow: doubles cannot hold the box to draw in; give another --clip");
}

std::vector<Polygon> boundary_of(const engine::Options& options, const io::Layout& layout,
                                 std::vector<engine::Warning>& warnings) {
  std::vector<Polygon> polygons;
  if (!options.within) return polygons;
  for (const Shape& shape : options.within->shapes())
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  Input_state& state = Input_state::of(*options.within);
  if (polygons.empty()) throw Error(state.name() + ": --within needs polygons, and there are none");
  for (const engine::Warning& warning : reading_warnings(state.layout(), state.name()))
    warnings.push_back(warning);
  if (!layout.crs.empty() && !state.layout().crs.empty() && layout.crs != state.layout().crs)
    warnings.push_back(
        {"another crs",
         state.name() + ": its crs differs from the input's, and nothing is reprojected"});
  return polygons;
}

void refuse_flaws(const std::vector<engine::Warning>& flaws) {
  if (flaws.empty()) return;
  std::string text = "--strict: the input has " + std::to_string(flaws.size()) +
                     (flaws.size() == 1 ? " flaw" : " flaws");
  for (const engine::Warning& flaw : flaws) text += '\n' + flaw.message;
  throw Error(text);
}

/// Takes the polygons without area out of the job, and returns them as flaws.
std::vector<Flaw> leave_out_empty_polygons(Job& job) {
  const std::vector<Index> rings = polygons_without_area(job.shapes);
  std::vector<Flaw> flaws;
  for (const Index place : rings) {
    const Stored_path& ring = job.shapes.paths()[place];
    if (ring.size() > 0)
      flaws.push_back({Flaw::Kind::no_area, ring.shape(), ring.shape(), ring[0]});
  }
  job.shapes = job.shapes.without_polygons(rings);
  return flaws;
}

std::size_t tile_segments_of(const Job& job) {
  return job.options.tile_segments.value_or(default_tile_segments(job.shapes.step_count()));
}

/// Nothing is written unless check(totals), which may throw, passes and the graph is valid.
Totals compute_and_write(const Job& job, const Verb* verb, Destination& destination,
                         const std::function<void(const Totals&)>& check) {
  const engine::Options& options = job.options;
  const Plan plan = job.source == nullptr
                        ? Plan()
                        : plan_tiles(job.source->index(), job.workspace, job.needs.tiles,
                                     tile_segments_of(job), job.reporter);
  Totals totals;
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
  const std::vector<Polygon> boundary = boundary_of(options, layout, file_flaws);
  const Workspace workspace(layout, options, boundary, kind.default_box);

  Job job = {
      name, options, workspace, boundary, reporter, destination.is_wanted(), workspace.shapes()};
  const std::unique_ptr<Verb> verb = kind.make(job);
  const std::vector<Flaw> empty_polygons =
      verb->needs().minds_flaws ? leave_out_empty_polygons(job) : std::vector<Flaw>();
  job.needs = verb->needs();
  const bool draws = job.has_output || !job.needs.only_counts_sites;
  if (draws) check_box(workspace, name);
  destination.open({std::filesystem::path(name).filename(), layout, workspace.user_box(),
                    workspace.is_geographic()});
  std::optional<Excerpt_source> source;
  if (job.needs.needs_index ||
      (!job.needs.is_indivisible && is_worth_tiling(job.shapes, tile_segments_of(job)))) {
    reporter.report("indexing");
    job.source = &source.emplace(job.shapes, job.needs.has_sides);
  }
  verb->prepare();

  std::vector<engine::Warning> flaws;
  const auto check = [&](const Totals& totals) {
    Flaw_list list;
    for (const Flaw& flaw : empty_polygons) list.add(flaw);
    for (const Flaw& flaw : totals.flaws) {
      if (job.needs.minds_flaws &&
          (job.needs.minds_hidden_shapes || flaw.kind != Flaw::Kind::hidden))
        list.add(flaw);
    }
    flaws = file_flaws;
    for (const Flaw& flaw : list.flaws())
      flaws.push_back(flaw_warning(flaw, layout, workspace, name));
    if (options.strict) refuse_flaws(flaws);
  };
  const Totals totals = compute_and_write(job, draws ? verb.get() : nullptr, destination, check);

  engine::Summary summary;
  summary.add("sites", totals.counts.sites);
  summary.add("seconds", std::ceil(totals.counts.seconds * 1e6) / 1e6);
  summary.add("generic_calls", totals.counts.generic_calls);
  summary.add("tiles", totals.counts.tiles);
  if (options.verify) summary.add("valid", totals.counts.is_valid);
  describe_layout(layout, workspace.is_geographic() ? &workspace.shapes() : nullptr, summary);
  if (draws && totals.counts.is_valid) {
    const Box& box = workspace.user_box();
    summary.add("clip", std::vector{box.low.x, box.low.y, box.high.x, box.high.y});
    if (kind.content != io::Content::short_report)
      summary.add("tolerance", workspace.to_user(workspace.tolerance()));
    verb->summarise(totals, summary);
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
