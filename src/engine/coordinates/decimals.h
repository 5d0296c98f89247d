// Options::decimals. Areas are made valid on its grid by the polygonizer; lines are rounded here.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/planar/output_grid.h>

#include "format/results.h"

namespace orthosdg::detail {

inline Output_grid grid_of(const engine::Options& options) {
  return options.decimals ? Output_grid(*options.decimals) : Output_grid();
}

/// Throws engine::Error if doubles cannot hold that many decimals all over the user's box.
void require_room_for_decimals(const engine::Options& options, const Box& box);

/// Puts the points of all lines on the grid. A line that becomes one point is left out; those that
/// it joined then meet there.
io::Results with_lines_on(const Output_grid& grid, io::Results results);

}  // namespace orthosdg::detail
