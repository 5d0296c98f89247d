// Areas are made valid in the very coordinates that are written, one tile and one window at a time.
// What a seam cuts is stitched later.
#pragma once

#include "engine/tiling/cell_stitcher.h"
#include "engine/verbs/job_context.h"

#include <vector>

namespace orthosdg::detail {

/// For areas that end at a distance from the shapes, or with 0 do not. The distance and the
/// tolerance are in the workspace's units.
Tile_layout tiles_for_areas(const Job_context& job, double distance, double tolerance);

/// The part of one of Workspace::windows() that lies in a tile.
class Window_drawing {
 public:
  /// One for each window that shares area with the tile.
  static std::vector<Window_drawing> all_of(const Tile_diagram& tile);

  /// Its place among the windows.
  std::size_t number() const { return number_; }
  /// In the coordinates that are written.
  const Clip_window& window() const { return window_; }

  /// For each short step of drawing, so that the work can be stopped.
  void count_step() const { reporter_.repeat_now_and_then(++steps_); }

  Seam_points cuts_of(const Polygonizer::Outline& outline) const { return {outline, window_}; }

  /// Moves the polygons that lie along a seam to the fragments.
  void take_fragments(Index shape, const Seam_points& cuts, Multi_polygon& polygons,
                      std::vector<Cell_fragment>& fragments) const;

 private:
  Window_drawing(const Tile_diagram& tile, std::size_t number);

  const Reporter& reporter_;
  std::size_t number_;
  Clip_window window_;
  mutable std::size_t steps_ = 0;
};

}  // namespace orthosdg::detail
