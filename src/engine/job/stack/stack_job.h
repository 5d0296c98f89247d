#pragma once

#include "engine/job/run_job.h"

namespace orthosdg::detail {

/// Critical area by net: a job for each conductor of Options::stack, in one window and with one
/// peak.
engine::Summary run_stack(const Verb_kind& kind, const engine::Input& input,
                          const engine::Output& output, const engine::Options& options,
                          const Job_limits& limits);

}  // namespace orthosdg::detail
