#include "engine/verbs/area_drawing.h"

#include <orthosdg/impl/offset/flattening.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

bool lies_along_seam(const Ring& ring, const Clip_window& window) {
  Point from = ring.back();
  return std::any_of(ring.begin(), ring.end(),
                     [&](Point to) { return window.runs_along_seam(std::exchange(from, to), to); });
}

std::vector<Point> cuts_on(const Ring& ring, const Clip_window& window,
                           const std::vector<Point>& cuts) {
  std::vector<Point> own;
  std::copy_if(ring.begin(), ring.end(), std::back_inserter(own), [&](Point p) {
    return window.is_on_seam(p) && std::binary_search(cuts.begin(), cuts.end(), p);
  });
  std::sort(own.begin(), own.end());
  return own;
}

}  // namespace

Tile_layout tiles_for_areas(const Job_context& job, double distance, double tolerance) {
  const Workspace& workspace = job.workspace;
  Tile_layout tiles;
  tiles.domain = joined(workspace.user_box(), workspace.user_extent());
  tiles.is_for_user = true;
  // A seam must lie on every grid that borders may be snap-rounded to.
  Box all = tiles.domain;
  for (const Polygon& polygon : job.boundary)
    visit_corners(polygon, [&](Point p) { all.include(p); });
  const double size =
      std::max(workspace.period(), magnitude(all) + job.options.max_distance.value_or(0));
  constexpr int bits_of_a_seam = 48;
  tiles.grid = std::ldexp(1, std::ilogb(size) - bits_of_a_seam);
  // A chord strays from its arc, and the chords of an offset depend on their neighbours.
  tiles.margin = 2 * tolerance + distance * angle_step(distance, tolerance);
  // A seam moves to the output's grid, and what lies near it may be rounded onto it.
  tiles.margin += 2 * workspace.length_of_step(job.grid());
  return tiles;
}

std::vector<Window_drawing> Window_drawing::all_of(const Tile_diagram& tile) {
  std::vector<Window_drawing> drawings;
  for (std::size_t i = 0; i < tile.job.workspace.windows().size(); ++i) {
    const Window_drawing drawing(tile, i);
    if (drawing.window_.box.width() > 0 && drawing.window_.box.height() > 0)
      drawings.push_back(drawing);
  }
  return drawings;
}

Window_drawing::Window_drawing(const Tile_diagram& tile, std::size_t number)
    : reporter_(tile.job.reporter), number_(number) {
  const Workspace::Window& side = tile.job.workspace.windows()[number];
  const Output_grid grid = tile.job.grid();
  const Box own = Workspace::Window{shared_by(side.box, tile.tile.box), side.shift}.written();
  const Box clip = grid.within(side.written(), resolution_in(side.written()));
  window_ = {shared_by(Box{grid.snapped(own.low), grid.snapped(own.high)}, clip), clip, grid};
}

void Window_drawing::take_fragments(Index shape, const Seam_points& cuts, Multi_polygon& polygons,
                                    std::vector<Cell_fragment>& fragments) const {
  count_step();
  const auto open = std::partition(polygons.begin(), polygons.end(), [&](const Polygon& polygon) {
    return !lies_along_seam(polygon.outer, window_);
  });
  for (auto polygon = open; polygon != polygons.end(); ++polygon) {
    std::vector<Point> own_cuts = cuts_on(polygon->outer, window_, cuts.cuts);
    fragments.push_back({shape, std::move(*polygon), window_, std::move(own_cuts), cuts.corners});
  }
  polygons.erase(open, polygons.end());
}

}  // namespace orthosdg::detail
