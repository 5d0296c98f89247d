#include <orthosdg/centerline/centerlines.h>

#include "engine/job.h"

namespace orthosdg::detail {
namespace {

Centerline_options centerline_options(const Workspace& workspace, const engine::Options& options) {
  const auto converted = [&](std::optional<double> length) {
    return length ? std::optional(workspace.from_user(*length)) : std::nullopt;
  };
  return {converted(options.min_branch), options.main, options.extend, converted(options.simplify),
          options.outside ? std::optional(workspace.box()) : std::nullopt};
}

/// Lines that belong to shapes come one for each shape, even if it is empty.
std::vector<Centerline> find_centerlines(const Job& job, const engine::Options& options) {
  const auto lines_of = [&](const Diagram& diagram) {
    job.check_tolerance(diagram,
                        medial_axis(diagram, options.outside ? Side::outside : Side::inside));
    return centerlines(diagram, job.workspace.tolerance(),
                       centerline_options(job.workspace, options));
  };
  if (!options.outside) job.require_inside();
  if (options.outside || !notes_of(job.diagram).has_polygons) return lines_of(job.diagram);
  std::vector<Centerline> lines(job.layout.shapes.size());
  for (Index shape = 0; shape < lines.size(); ++shape) lines[shape].shape = shape;
  job.visit_inner_diagrams([&](const Diagram& diagram, Index shape) {
    for (Centerline& line : lines_of(diagram)) {
      std::vector<Axis_path>& paths = lines[shape == no_index ? line.shape : shape].paths;
      std::move(line.paths.begin(), line.paths.end(), std::back_inserter(paths));
    }
  });
  return lines;
}

void draw_centerlines(const Job& job, const engine::Options& options) {
  const Workspace& workspace = job.workspace;
  std::vector<Centerline> lines = find_centerlines(job, options);
  io::Writer& writer = job.open_writer([&] {
    std::vector<double> radii;
    for (const Centerline& line : lines) {
      for (const Axis_path& path : line.paths)
        radii.insert(radii.end(), path.radii.begin(), path.radii.end());
    }
    return radii;
  });
  double count = 0;
  double total_length = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    job.reporter.count("writing", i, lines.size());
    io::Drawn_centerline drawn = {lines[i].shape, {}, 0};
    for (Axis_path& path : lines[i].paths) {
      for (Axis_path& part : workspace.to_user(std::move(path))) {
        drawn.length += workspace.length_of(part);
        drawn.paths.push_back(std::move(part));
      }
    }
    writer.add_centerline(drawn);
    count += drawn.paths.empty() ? 0 : 1;
    total_length += drawn.length;
  }
  job.summary.add("centerlines", count);
  job.summary.add("length", total_length);
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary centerlines(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Job_kind::axes,
                 [&](const detail::Job& job) { detail::draw_centerlines(job, options); });
}

}  // namespace orthosdg::engine
