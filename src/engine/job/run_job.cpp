// The engine's functions: each names its verb, and the one driver runs that.
#include "engine/job/run_job.h"

#include <orthosdg/engine/option_table.h>

#include "engine/job/boundary.h"
#include "engine/job/enclosures.h"
#include "engine/job/input_state.h"
#include "engine/job/pipeline.h"
#include "engine/job/stack/stack_job.h"
#include "engine/job/warnings.h"
#include "engine/verbs/verbs.h"
#include "store/parallel.h"

namespace orthosdg::detail {
namespace {

engine::Summary run_one_layer(const Verb_kind& kind, const engine::Input& input,
                              const engine::Output& output, const engine::Options& given,
                              const Job_limits& limits) {
  const Reporter reporter(given.progress);
  Input_state& state = Input_state::of(input);
  std::vector<std::string> paths = {state.options().path};
  for (const Input_state* const further : further_inputs(given))
    paths.push_back(further->options().path);
  Destination destination(output, kind.content, paths, given.pairs);
  reporter.report("reading");
  const io::Layout& layout = state.layout([&](double share) { reporter.report("merging", share); });
  const engine::Options options = kind.settle ? kind.settle(given, layout, state.name()) : given;
  const Statistics statistics = statistics_of(layout);
  const std::vector<Polygon> boundary = boundary_of(options, statistics);
  const Job_setting setting = {
      kind, state.name(), options, boundary, reporter, destination.is_wanted(), limits};
  Job job(setting, setting.place(layout.shapes, statistics));
  destination.open(job.sheet(layout), options.verify || options.strict, limits.waiting_bytes);
  const Outcome all = kind.division(options) == Division::by_enclosure
                          ? share_enclosures(job, layout, destination)
                          : map_and_reduce(job, destination);
  const Input_figures figures =
      options.geographic ? figures_on_globe(layout.shapes, job.context().workspace.statistics())
                         : figures_of(layout.shapes, layout.units);
  return job.summary(all, figures, reading_warnings(layout, setting.name), &layout, destination);
}

}  // namespace

engine::Summary run_job(const Verb_kind& kind, const engine::Input& input,
                        const engine::Output& output, const engine::Options& options,
                        const Job_limits& limits) {
  check_options(options);
  return with_threads(options.threads, [&] {
    return kind.division(options) == Division::by_conductor
               ? run_stack(kind, input, output, options, limits)
               : run_one_layer(kind, input, output, options, limits);
  });
}

}  // namespace orthosdg::detail

namespace orthosdg::engine {

static Options without_decimals(Options options) {
  options.decimals.reset();
  return options;
}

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
  return detail::run_job(detail::critical_area_verb, input, output, without_decimals(options));
}

Summary offsets(const Input& input, const Output& output, const Options& options) {
  check_options(options);
  Options own = options;
  own.max_distance = own.below = std::nullopt;
  own.within.reset();
  own.enclosures.reset();
  return detail::run_job(detail::offsets_verb(output, own), input, output, own);
}

Diagram_arrays diagram(const Input& input, const Output& output, const Options& options) {
  Diagram_arrays arrays;
  arrays.summary =
      detail::run_job(detail::whole_diagram_verb(arrays), input, output, without_decimals(options));
  return arrays;
}

}  // namespace orthosdg::engine
