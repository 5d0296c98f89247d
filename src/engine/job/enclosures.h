#pragma once

#include "engine/job/job.h"

namespace orthosdg::detail {

/// Runs the job once for each of Options::enclosures, on only the shapes that reach into that. Many
/// small enclosures share the threads, and so do the tiles of a large one. Returns the sums.
Outcome share_enclosures(const Job& job, const io::Layout& layout, Destination& destination);

}  // namespace orthosdg::detail
