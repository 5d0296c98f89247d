#pragma once

#include "engine/job/job.h"

namespace orthosdg::detail {

/// Runs the job once for each of Options::enclosures, on only the shapes that reach into that. Many
/// small enclosures share the threads, and so do the tiles of a large one. Returns the sums.
Outcome share_enclosures(const Job& job, const Job::Setting& setting, const io::Layout& layout,
                         Destination& destination, std::size_t waiting_bytes);

}  // namespace orthosdg::detail
