#include <orthosdg/cells/shape_cells.h>

#include "engine/job.h"

#include <algorithm>

namespace orthosdg::detail {
namespace {

/// No more than the points on the round corners of the ground within a distance.
double round_corner_points(const Job& job, double distance) {
  const std::vector<Diagram::Site>& sites = job.diagram.sites();
  const auto lone_points = std::count_if(sites.begin(), sites.end(),
                                         [](const Diagram::Site& s) { return !s.is_segment(); });
  // The arcs lie in different cells, so many points each have only a small part of a circle.
  const double circles =
      std::min(static_cast<double>(lone_points), 1 + job.workspace.box().width() / distance *
                                                         job.workspace.box().height() / distance);
  const double circle = 2 * M_PI / Offset_outline::angle_step(distance, job.workspace.tolerance());
  return circle > 1000 ? circles * circle : 0;
}

void draw_cells(const Job& job, const engine::Options& options) {
  const Workspace& workspace = job.workspace;
  Cell_limits limits;
  if (options.max_distance) limits.max_distance = workspace.from_user(*options.max_distance);
  if (options.within) limits.within.emplace();
  for (const Polygon& polygon : job.boundary)
    limits.within->push_back(workspace.from_user(polygon));
  job.check_border_tolerance(limits.max_distance ? round_corner_points(job, *limits.max_distance)
                                                 : 0);
  if (!job.destination.is_wanted()) return;

  // The cells are made valid in the very coordinates that are written.
  std::vector<Multi_polygon> cells(job.layout.shapes.size());
  for (const Workspace::Window& window : workspace.windows()) {
    const Point shift = {window.shift, 0};
    const auto draw = [&](Point from, Point to, const auto& add) {
      const int pieces = workspace.pieces_between(from, to);
      Point last = workspace.to_user(from) + shift;
      for (int i = 1; i <= pieces; ++i) {
        const Point next =
            workspace.to_user(i == pieces ? to : from + (to - from) * (1.0 * i / pieces)) + shift;
        add(std::exchange(last, next), next);
      }
    };
    const Point probe = workspace.from_user(window.box.low * 0.5 + window.box.high * 0.5);
    add_cells(job.diagram, workspace.box(), probe, workspace.tolerance(), limits,
              {window.box.low + shift, window.box.high + shift}, draw, cells);
  }
  io::Writer& writer = job.open_writer();
  for (Index shape = 0; shape < cells.size(); ++shape) {
    job.reporter.count("writing", shape, cells.size());
    writer.add_cell(shape, cells[shape]);
  }
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary cells(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Job_kind::cells,
                 [&](const detail::Job& job) { detail::draw_cells(job, options); });
}

}  // namespace orthosdg::engine
