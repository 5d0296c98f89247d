#pragma once

#include <orthosdg/diagram/flaw.h>

#include "engine/tiling/cell_stitcher.h"
#include "format/results.h"
#include "format/short_report.h"

#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// Results on their way from a tile to the batch of their shapes.
struct Parcel {
  /// How many edges of a shape's inner medial axis a tile has.
  struct Tally {
    Index shape;
    Index edges;
  };

  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.results, self.fragments, self.tallies, self.tangled_shapes,
                    self.hot_spots);
  }

  void add(Parcel other);
  std::map<std::size_t, Parcel> split(const std::function<std::size_t(Index shape)>& batch_of) &&;

  io::Results results;
  std::vector<Cell_fragment> fragments;
  std::vector<Tally> tallies;
  std::vector<Index> tangled_shapes;
  std::vector<io::Hot_spot> hot_spots;
};

/// What tiles and batches add to the summary.
struct Totals {
  struct Counts {
    double tiles = 0;
    double sites = 0;
    double seconds = 0;
    double generic_calls = 0;
    /// Edges, borders or centre lines.
    double lines = 0;
    double length = 0;
    double least_spacing = HUGE_VAL;
    bool has_interior = false;
    bool is_valid = true;
  };

  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.counts, self.flaws, self.critical.areas, self.critical.average,
                    self.hot_spots);
  }

  void add(const Totals& other);

  Counts counts;
  /// One may be listed by several tiles.
  std::vector<Flaw> flaws;
  Critical_area critical;
  /// Only the worst, in order.
  std::vector<io::Hot_spot> hot_spots;
};

}  // namespace orthosdg::detail
