// Cuts a job into tiles, each with all the input that its part of the diagram depends on.
// docs/tiles.md has the method.
#pragma once

#include "engine/coordinates/workspace.h"
#include "engine/diagrams/reporter.h"
#include "engine/tiling/tile_input.h"
#include "store/tile_splitter.h"

#include <cstddef>
#include <optional>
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

/// How much a plan may cost. Tests pass others, to make tiles of tiny inputs.
struct Plan_limits {
  /// How often the tiles together may hold the input before larger ones are tried.
  std::size_t most_repetition = 4;
  decltype(&detail::find_halo) find_halo = detail::find_halo;
};

/// Consecutive shapes, whose results are finished together.
struct Batch {
  bool holds(Index shape) const { return first <= shape && shape < last; }

  Index first;
  Index last;
  /// They are complete once this many tiles are.
  std::size_t tiles_needed;
};

struct Tile {
  /// Each point of the layout's domain has one tile. The point is in the workspace.
  ORTHOSDG_INLINED bool owns(Point p, const Tile_layout& layout, const Workspace& workspace) const {
    if (is_whole()) return true;
    if (!layout.is_for_user) return tile_holds(box, layout.domain, p);
    return reach.contains(p) && tile_holds(box, layout.domain, workspace.to_user(p));
  }

  /// It is the only tile, and takes all of the input.
  bool is_whole() const { return !selection; }

  /// In the coordinates of the domain.
  Box box;
  /// In the workspace's: where its diagram is right.
  Box reach;
  std::optional<Selection> selection;
  /// Set if it takes only these, and each of them alone.
  std::optional<Batch> lone_shapes = {};
};

struct Plan {
  std::size_t batch_of(Index shape) const;

  std::vector<Tile> tiles;
  std::vector<Batch> batches;
};

/// A power rail has few segments, but a cell with a point for each neighbour. So a path weighs
/// its own segments, and as large a share of all segments as it has of the sizes of all paths.
std::vector<Batch> batches_of(const Outline_index& index, std::size_t tile_segments);

/// One tile and one batch.
Plan plan_of_one_piece(const Shape_store& shapes);

/// Each tile is a run of shapes that have about `tile_segments` together.
Plan plan_of_lone_shapes(const Shape_store& shapes, std::size_t tile_segments);

bool is_worth_tiling(const Shape_store& shapes, std::size_t tile_segments);

/// Cuts the layout's domain into boxes with about `tile_segments` each.
std::vector<Box> tile_boxes(const Shape_store& shapes, const Workspace& workspace,
                            const Tile_layout& layout, std::size_t tile_segments);

/// Given some of the shapes, it may be smaller.
Box reach_of(const Box& box, const Workspace& workspace, const Tile_layout& layout,
             const Outline_index* shapes);

/// Points this close may be drawn as one.
double slack_in(const Workspace& workspace);

/// It depends on nothing but its arguments, and so not on the number of threads. Nothing if the
/// input is best taken in one piece.
std::optional<Plan> plan_tiles(const Outline_index& index, const Workspace& workspace,
                               const Tile_layout& layout, std::size_t tile_segments,
                               const Plan_limits& limits, const Reporter& reporter);

}  // namespace orthosdg::detail
