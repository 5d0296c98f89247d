#pragma once

#include <orthosdg/engine/options.h>

#include <functional>

namespace orthosdg::detail {

/// Runs the work on as many threads as the options allow.
void run_on_threads(const engine::Options& options, const std::function<void()>& work);

}  // namespace orthosdg::detail
