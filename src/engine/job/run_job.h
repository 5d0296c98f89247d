#pragma once

#include "engine/job/job.h"

namespace orthosdg::detail {

/// Tests pass others, to bring tiles and temporary files into play on tiny inputs.
struct Job_limits {
  Plan_limits plan;
  /// Results that wait for others go to a temporary file beyond this, counted as they would be
  /// packed. In memory they take about twice as much.
  std::size_t waiting_bytes = std::size_t{96} << 20;
};

/// A whole job on this machine.
engine::Summary run_job(const Verb_kind& kind, const engine::Input& input,
                        const engine::Output& output, const engine::Options& options,
                        const Job_limits& limits = {});

}  // namespace orthosdg::detail
