#pragma once

#include "engine/job/destination.h"
#include "engine/job/job.h"

namespace orthosdg::detail {

/// What a run does with each tile's diagram.
struct Pass {
  bool verifies;
  /// Null to find only flaws and counts.
  const Verb* verb;
};

/// The pure function from one tile to its share of the result.
Parcel compute_tile(const Job& job, const Pass& pass, Tile_input input, const Tile* tile,
                    Totals& totals);

/// Runs the tiles and batches on all threads, and delivers their results in the plan's order.
Totals run_tiles(const Job& job, const Pass& pass, const Plan& plan, Destination& destination);

}  // namespace orthosdg::detail
