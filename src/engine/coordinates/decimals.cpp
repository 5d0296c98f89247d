#include "engine/coordinates/decimals.h"

#include "layout/message.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {
namespace {

/// Of points that become one, the first keeps its radius.
void snap_path(const Output_grid& grid, Polyline& points, std::vector<double>& radii) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point p = grid.snapped(points[i]);
    if (kept > 0 && points[kept - 1] == p) continue;
    if (!radii.empty()) radii[kept] = radii[i];
    points[kept++] = p;
  }
  points.resize(kept);
  if (!radii.empty()) radii.resize(kept);
}

template <class Line, class Points_of>
void drop_dots(std::vector<Line>& lines, const Points_of& points_of) {
  const auto is_dot = [&](const Line& line) { return points_of(line).size() < 2; };
  lines.erase(std::remove_if(lines.begin(), lines.end(), is_dot), lines.end());
}

}  // namespace

void require_room_for_decimals(const engine::Options& options, const Box& box) {
  // The polygonizer follows limits this far beyond the box.
  const double reach = 8 * magnitude(box);
  const auto fits = [&](unsigned decimals) {
    return decimals <= Output_grid::most_decimals &&
           reach < Output_grid::most_steps * Output_grid(decimals).step();
  };
  if (!options.decimals || fits(*options.decimals)) return;
  unsigned fitting = 0;
  while (fits(fitting)) ++fitting;
  throw bad_option(option_name("decimals") + ": at coordinates of " +
                   io::short_number(magnitude(box), 3) + ", doubles hold " +
                   (fitting == 0 ? "no grid of whole numbers"
                                 : "at most " + std::to_string(fitting - 1) + " decimals"));
}

io::Results with_lines_on(const Output_grid& grid, io::Results results) {
  if (!grid.is_decimal()) return results;
  for (io::Drawn_edge& edge : results.edges) snap_path(grid, edge.path.points, edge.path.radii);
  drop_dots(results.edges,
            [](const io::Drawn_edge& edge) -> const Polyline& { return edge.path.points; });
  for (io::Drawn_centerline& line : results.centerlines) {
    for (Axis_path& path : line.paths) snap_path(grid, path.points, path.radii);
    if (line.place) {
      for (Point& p : line.place->gap) p = grid.snapped(p);
      // A place is a finding, so it stays even if it is too small for the grid.
      const auto is_line = [](const Axis_path& path) { return path.points.size() > 1; };
      if (Axis_path& dot = line.paths[0];
          std::none_of(line.paths.begin(), line.paths.end(), is_line))
        append(dot, dot.points[0], dot.radii[0]);
    }
    drop_dots(line.paths, [](const Axis_path& path) -> const Polyline& { return path.points; });
  }
  std::vector<double> no_radii;
  for (Shape_border& border : results.borders) {
    snap_path(grid, border.points, no_radii);
    for (Point& p : border.nearest) p = grid.snapped(p);
  }
  drop_dots(results.borders,
            [](const Shape_border& border) -> const Polyline& { return border.points; });
  return results;
}

}  // namespace orthosdg::detail
