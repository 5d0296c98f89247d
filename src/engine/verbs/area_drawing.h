// Areas are made valid in the very coordinates that are written, one tile and one window at a time.
// What a seam cuts is stitched later.
#pragma once

#include <orthosdg/impl/cells/cell_drawing.h>

#include "engine/tiling/cell_stitcher.h"
#include "engine/verbs/job_context.h"

#include <utility>
#include <vector>

namespace orthosdg::detail {

/// For areas that end at a distance from the shapes, or with 0 do not. The distance and the
/// tolerance are in the workspace's units.
Tile_layout tiles_for_areas(const Job_context& job, double distance, double tolerance);

/// In the order that no choice of tiles changes.
void sort_polygons(Multi_polygon& polygons);

/// The part of one of Workspace::windows() that lies in a tile.
class Window_drawing {
 public:
  /// One for each window that shares area with the tile.
  static std::vector<Window_drawing> all_of(const Tile_diagram& tile);

  double shift() const { return shift_.x; }
  const Cell_view& view() const { return view_; }

  /// Calls add(from, to) for the pieces that a chord of the diagram has in the drawing.
  template <class Add>
  void operator()(Point from, Point to, const Add& add) const {
    reporter_.repeat_now_and_then(++steps_);
    if (!workspace_.is_geographic()) return add(units_.to_user(from), units_.to_user(to));
    const int pieces = workspace_.pieces_between(from, to);
    Point last = workspace_.to_user(from) + shift_;
    for (int i = 1; i <= pieces; ++i) {
      const Point next =
          workspace_.to_user(i == pieces ? to : from + (to - from) * (1.0 * i / pieces)) + shift_;
      add(std::exchange(last, next), next);
    }
  }

  std::vector<Point> cuts_of(const Polygonizer::Outline& outline) const {
    return mendable_cuts(outline, window_);
  }

  /// Moves the polygons that lie along a seam to the fragments.
  void take_fragments(Index shape, const std::vector<Point>& cuts, Multi_polygon& polygons,
                      std::vector<Cell_fragment>& fragments) const;

 private:
  Window_drawing(const Tile_diagram& tile, const Workspace::Window& side);

  const Workspace& workspace_;
  const Reporter& reporter_;
  /// Of work, which may be stopped now and then.
  mutable std::size_t steps_ = 0;
  io::Units units_;
  Point shift_;
  Clip_window window_;
  Cell_view view_;
};

}  // namespace orthosdg::detail
