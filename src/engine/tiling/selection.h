// Chooses the paths, and the stretches of long ones, that a tile takes from the whole input.
#pragma once

#include "engine/tiling/halo.h"

#include <functional>
#include <vector>

namespace orthosdg::detail {

/// Which parts of a store a tile is made from.
struct Selection {
  /// Segments of a long path. A ring must stay closed to have an inside, so where it is far from
  /// the tile it takes a shortcut.
  struct Stretch {
    Index path;
    Outline_index::Run segments;
    bool is_shortcut;
  };

  /// By their places in the store, in order.
  std::vector<Index> paths;
  /// For those that are not taken whole, in order.
  std::vector<Stretch> stretches;
  std::size_t segment_count = 0;
};

/// The paths that meet the box or its halo, and the rings around them. Calls on_reaching(path) for
/// each that may own area in the box.
Selection selection_for(const Outline_index& index, const Box& box, const Halo& halo,
                        const std::function<void(Index)>& on_reaching);

}  // namespace orthosdg::detail
