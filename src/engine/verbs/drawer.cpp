#include "engine/verbs/drawer.h"

#include <utility>

namespace orthosdg::detail {

void Drawn_edges::add_line(const Job_context& job, const Diagram& diagram, Edge_role role,
                           Index number, const Diagram::Edge& edge, Axis_path path,
                           std::optional<Point> control, double clearance) {
  const auto site = [&](Index i) {
    const Diagram::Site& own = diagram.sites()[i];
    const Point source = job.workspace.to_written(own.source);
    return io::Drawn_edge::Site{
        source, own.is_segment() ? job.workspace.to_written(own.target) : source, own.is_segment()};
  };
  const bool has_owner = role == Edge_role::inner_axis && job.shapes.has_polygons();
  lines.push_back({std::move(path),
                   control,
                   clearance,
                   edge.shapes,
                   edge.is_primary,
                   {site(edge.sites[0]), site(edge.sites[1])},
                   has_owner ? edge.shapes[0] : no_index});
  edge_of_line.push_back(number);
}

Centerline_options centerline_options(const Job_context& job) {
  const auto converted = [&](std::optional<double> length) {
    return length ? std::optional(job.workspace.from_user(*length)) : std::nullopt;
  };
  const engine::Options& chosen = job.options;
  return {converted(chosen.min_branch),
          chosen.main,
          chosen.extend,
          converted(chosen.simplify),
          chosen.outside ? std::optional(job.workspace.box()) : std::nullopt,
          converted(chosen.min_width),
          chosen.through ? std::optional(std::vector<Point>()) : std::nullopt};
}

Job_error too_many_points(double user_tolerance, double points, double limit) {
  return bad_option("a tolerance of " + io::number_text(user_tolerance) + " would need " +
                    io::number_text(points) + " points, over the limit of " +
                    io::number_text(limit) + "; give a larger " + option_name("tolerance"));
}

}  // namespace orthosdg::detail
