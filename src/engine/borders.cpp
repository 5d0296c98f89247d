#include <orthosdg/cells/shape_borders.h>

#include "engine/job.h"

namespace orthosdg::detail {
namespace {

void draw_borders(const Job& job, std::optional<double> below) {
  const Workspace& workspace = job.workspace;
  job.check_border_tolerance();
  std::vector<Shape_border> borders =
      shape_borders(job.diagram, workspace.box(), workspace.tolerance(),
                    below ? std::optional(workspace.from_user(*below)) : std::nullopt);
  io::Writer& writer = job.open_writer([&] {
    std::vector<double> clearances;
    clearances.reserve(borders.size());
    for (const Shape_border& border : borders) clearances.push_back(border.clearance);
    return clearances;
  });
  std::size_t count = 0;
  for (std::size_t i = 0; i < borders.size(); ++i) {
    job.reporter.count("writing", i, borders.size());
    auto& [shapes, points, clearance, nearest] = borders[i];
    for (Axis_path& part : workspace.to_user(Axis_path{std::move(points), {}})) {
      writer.add_border({shapes,
                         std::move(part.points),
                         workspace.to_user(clearance),
                         {workspace.to_globe(nearest[0]), workspace.to_globe(nearest[1])}});
      ++count;
    }
  }
  job.summary.add("borders", static_cast<double>(count));
  if (const std::optional<double> least = least_spacing(job.diagram))
    job.summary.add("least_spacing", workspace.to_user(*least));
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary borders(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Job_kind::cells,
                 [&](const detail::Job& job) { detail::draw_borders(job, options.below); });
}

}  // namespace orthosdg::engine
