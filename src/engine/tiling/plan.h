#pragma once

#include "engine/coordinates/workspace.h"
#include "engine/diagrams/reporter.h"
#include "engine/tiling/tile_input.h"

#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// Where a job wants its tiles.
struct Tile_layout {
  /// In the user's coordinates if is_for_user, and else in the workspace's. It may be unbounded.
  Box domain = whole_plane;
  /// Cells are cut in the very coordinates that are written.
  bool is_for_user = false;
  /// The cuts are multiples of this, unless it is 0.
  double grid = 0;
  /// How far beyond its box a tile must be right.
  double margin = 0;
  Certainty certainty = Certainty::whole_edges;
};

struct Tile {
  /// In the coordinates of the domain.
  Box box;
  /// In the workspace's: where its diagram is right.
  Box reach;
  Selection selection;
};

/// Consecutive shapes, whose results are finished together.
struct Batch {
  Index first;
  Index last;
  /// They are complete once this many tiles are.
  std::size_t tiles_needed;
};

struct Plan {
  std::size_t batch_of(Index shape) const;

  /// Empty if the input is best taken in one piece.
  std::vector<Tile> tiles;
  std::vector<Batch> batches;
};

bool is_worth_tiling(const Shape_store& shapes, std::size_t tile_segments);

/// Cuts the layout's domain into boxes with about `tile_segments` each.
std::vector<Box> tile_boxes(const Shape_store& shapes, const Workspace& workspace,
                            const Tile_layout& layout, std::size_t tile_segments);

Box reach_of(const Box& box, const Workspace& workspace, const Tile_layout& layout);

/// Points this close may be drawn as one.
double slack_in(const Workspace& workspace);

/// It depends on nothing but its arguments, and so not on the number of threads.
Plan plan_tiles(const Outline_index& index, const Workspace& workspace, const Tile_layout& layout,
                std::size_t tile_segments, const Reporter& reporter);

}  // namespace orthosdg::detail
