// The last step of a job: its warnings and its summary, and with them the end of its output.
#include <orthosdg/impl/diagram/flaw_list.h>

#include "engine/job/boundary.h"
#include "engine/job/job.h"
#include "engine/job/warnings.h"

#include <cmath>
#include <utility>

namespace orthosdg::detail {

void Job::add_flaws(const std::vector<Flaw>& of_tiles, const io::Layout* layout,
                    std::vector<engine::Warning>& warnings) const {
  add_warnings(warnings,
               boundary_warnings(context_.options, context_.workspace, context_.reporter));
  add_warnings(warnings, mendings_);
  add_warnings(warnings, verb_->flaws());
  Flaw_list list;
  for (const Flaw& flaw : of_tiles) {
    if (flaw.kind == Flaw::Kind::hidden ? setting_.kind.flaws == Minded_flaws::also_hidden_shapes
                                        : reports_flaws())
      list.add(flaw);
  }
  for (Flaw flaw : list.flaws()) {
    flaw.place = context_.workspace.without_noise(context_.workspace.to_written(flaw.place));
    warnings.push_back(flaw_warning(flaw, layout, context_.name));
  }
}

std::vector<engine::Warning> Job::notes(const Input_figures& input,
                                        const io::Layout* layout) const {
  const Workspace& workspace = context_.workspace;
  const std::string& name = context_.name;
  std::vector<engine::Warning> all = usage_warnings(workspace.statistics(), name, context_.options);
  add_warnings(all, long_edge_warnings(input.shape_with_long_edge, workspace, name));
  if (layout != nullptr) add_warnings(all, reading_notes(*layout, name));
  add_warnings(all, boundary_notes(context_.options));
  if (draws())
    add_warnings(all, resolution_warnings(workspace, context_.shapes, context_.grid(), name));
  return all;
}

engine::Summary Job::summary(const Outcome& all, const Input_figures& input,
                             std::vector<engine::Warning> file_flaws, const io::Layout* layout,
                             Destination& destination) const {
  const Workspace& workspace = context_.workspace;
  const Graph_totals& graphs = all.graphs;
  std::vector<engine::Warning> flaws = std::move(file_flaws);
  add_flaws(graphs.flaws, layout, flaws);
  if (context_.options.strict && !flaws.empty()) throw strict_refusal(std::move(flaws));

  engine::Summary summary;
  graphs.describe(summary, context_.options.verify);
  // The order of released fields is fixed, and a cluster's summary has these at its end.
  const auto describe_input = [&] {
    graphs.explain_tiling(summary);
    input.describe(summary);
  };
  if (layout != nullptr) describe_input();
  if (draws() && graphs.is_valid()) {
    const Box& box = workspace.user_box();
    summary.add("clip", std::vector{box.low.x, box.low.y, box.high.x, box.high.y});
    if (demands_.uses_tolerance) summary.add("tolerance", workspace.to_user(workspace.tolerance()));
    const std::optional<io::Short_report> report = verb_->summarise(*all.partial, summary);
    context_.reporter.repeat();  // A job that was cancelled must not replace the file.
    destination.finish(report);
  }
  std::vector<engine::Warning> warnings = notes(input, layout);
  if (graphs.is_valid()) add_warnings(warnings, verb_->notes(*all.partial));
  add_warnings(warnings, std::move(flaws));
  add_warnings(warnings, check_warnings(graphs.failed_checks, context_.name));
  add_warnings(warnings, destination.notes());
  summary.set_warnings(std::move(warnings));
  layout != nullptr ? describe_columns(*layout, summary) : describe_input();
  destination.commit(summary);
  return summary;
}

}  // namespace orthosdg::detail
