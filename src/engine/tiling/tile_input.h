#pragma once

#include <orthosdg/impl/diagram/diagram_request.h>

#include "engine/tiling/closed_lines.h"
#include "engine/tiling/selection.h"

#include <map>
#include <mutex>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// The shapes of one tile.
struct Tile_input {
  Index number_of(Index own) const {
    return own == no_index || numbers.empty() ? own : numbers[own];
  }

  std::vector<Shape> shapes;
  /// In the input, increasing. Empty if the shapes are the whole input.
  std::vector<Index> numbers;
  Input_facts facts;
};

/// An input, ready to be cut into tiles. Threads may share it.
class Tile_source {
 public:
  /// Given `closed`, which must outlive this, the lines have an inside.
  Tile_source(const Shape_store& shapes, const Closed_lines* closed);

  const Outline_index& index() const { return index_; }

  Tile_input input_of(const Selection& selection) const;

  // Rings go by their places in the store.
  Index outer_ring_of(Index hole) const;
  /// Of the polygon, with its holes. It is measured once.
  Rational doubled_area_of(Index outer_ring) const;

 private:
  using Stretches = Range<Selection::Stretch>;

  Index ring_count_of(Index outer_ring) const;
  Tile_input input_of_loops(const Selection& selection) const;

  const Closed_lines* closed_;
  Outline_index index_;
  /// For each outer ring that has holes, the place after the last of them.
  std::map<Index, Index> ends_of_holes_;
  /// Of the long rings.
  std::map<Index, bool> is_counter_clockwise_;

  struct Known_area {
    std::once_flag is_set;
    Rational doubled;
  };
  mutable std::mutex mutex_;
  mutable std::map<Index, Known_area> areas_;
};

}  // namespace orthosdg::detail
