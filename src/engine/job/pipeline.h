#pragma once

#include "engine/job/job.h"

namespace orthosdg::detail {

/// Schedules the job's tiles and batches on all threads, and delivers their results in the plan's
/// order. Returns the sums.
Outcome map_and_reduce(Job& job, Destination& destination);

}  // namespace orthosdg::detail
