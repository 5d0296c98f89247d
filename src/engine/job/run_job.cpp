#include "engine/job/run_job.h"

#include <orthosdg/engine/option_table.h>

#include "engine/coordinates/median_search.h"
#include "engine/job/boundary.h"
#include "engine/job/enclosures.h"
#include "engine/job/input_state.h"
#include "engine/job/pipeline.h"
#include "engine/job/stack_job.h"
#include "engine/job/warnings.h"
#include "engine/verbs/verbs.h"
#include "store/parallel.h"

#include <filesystem>

namespace orthosdg::detail {
namespace {

/// Completes the statistics, and returns the shapes in the workspace that those define.
Shape_store measure_and_place(const Shape_store& shapes, const Job::Setting& setting,
                              Statistics& statistics) {
  const auto workspace = [&] {
    return Workspace(statistics, setting.options, setting.boundary,
                     setting.kind.area(setting.options));
  };
  if (setting.options.geographic) statistics.on_globe = extent_on_globe(shapes, statistics.units);
  statistics.median_length = median_length(workspace().with_ends_placed(shapes));
  Shape_store placed = workspace().placed(shapes);
  statistics.placed_extent = placed.extent();
  return placed;
}

engine::Summary run_on_these_threads(const Verb_kind& kind, const engine::Input& input,
                                     const engine::Output& output, const engine::Options& options,
                                     const Job_limits& limits) {
  const Reporter reporter(options.progress);
  Input_state& state = Input_state::of(input);
  Destination destination(
      output, kind.content,
      {state.options().path,
       limit_of(options) ? Input_state::of(*limit_of(options)).options().path : ""});
  const std::string name = state.name();
  reporter.report("reading");
  const io::Layout& layout = state.layout([&](double share) { reporter.report("merging", share); });
  Statistics statistics = statistics_of(layout);
  const std::vector<Polygon> boundary = boundary_of(options, statistics);
  const Job::Setting setting = {
      kind, name, options, statistics, boundary, reporter, destination.is_wanted(), limits.plan};
  Job job(setting, measure_and_place(layout.shapes, setting, statistics));
  const Workspace& workspace = job.context().workspace;
  destination.open(
      {std::filesystem::path(name).filename(), layout, workspace.user_box(), options.geographic},
      options.verify || options.strict, limits.waiting_bytes);
  job.verb().prepare([&] { return job.least_spacing(); });
  const bool goes_by_enclosure = kind.division(options) == Division::by_enclosure;
  const Outcome all =
      goes_by_enclosure ? share_enclosures(job, setting, layout, destination, limits.waiting_bytes)
                        : map_and_reduce(job, destination, limits.waiting_bytes);
  return job.summary(all, reading_warnings(layout, name), &layout, destination);
}

}  // namespace

engine::Summary run_job(const Verb_kind& kind, const engine::Input& input,
                        const engine::Output& output, const engine::Options& options,
                        const Job_limits& limits) {
  check_options(options);
  return with_threads(options.threads, [&] {
    return kind.division(options) == Division::by_conductor
               ? run_stack(input, output, options, limits)
               : run_on_these_threads(kind, input, output, options, limits);
  });
}

}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary edges(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::edges_verb, input, output, options);
}

Summary medial_axis(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::medial_axis_verb, input, output, options);
}

Summary centerlines(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::centerlines_verb, input, output, options);
}

Summary cells(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::cells_verb, input, output, options);
}

Summary borders(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::borders_verb, input, output, options);
}

Summary critical_area(const Input& input, const Output& output, const Options& options) {
  return detail::run_job(detail::critical_area_verb, input, output, options);
}

Diagram_arrays diagram(const Input& input, const Output& output, const Options& options) {
  Diagram_arrays arrays;
  arrays.summary = detail::run_job(detail::whole_diagram_verb(arrays), input, output, options);
  return arrays;
}

}  // namespace orthosdg::engine
