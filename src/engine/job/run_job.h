#pragma once

#include "engine/job/job.h"

namespace orthosdg::detail {

/// Runs a verb on this machine, from reading its input to the summary.
engine::Summary run_job(const Verb_kind& kind, const engine::Input& input,
                        const engine::Output& output, const engine::Options& options,
                        const Job_limits& limits = {});

}  // namespace orthosdg::detail
