#pragma once

#include <orthosdg/engine/options.h>

#include "python/binding/arrays.h"

#include <atomic>
#include <chrono>
#include <future>
#include <string_view>

namespace orthosdg::python {

/// Runs work(options) on a thread of its own, without the GIL. Python runs its signal handlers only
/// on its main thread, so the calling one stays free to look for them, and cancels the work if one
/// raises.
template <class Work>
auto interruptibly(engine::Options options, const Work& work) {
  std::atomic<bool> goes_on = true;
  options.progress = [&](std::string_view /*task*/, double /*share*/) { return goes_on.load(); };
  auto result = std::async(std::launch::async, [&] { return work(options); });
  const auto is_done = [&] {
    const nb::gil_scoped_release released;
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  while (!is_done()) {
    if (goes_on && PyErr_CheckSignals() != 0) goes_on = false;
  }
  if (!goes_on) throw nb::python_error();
  return result.get();
}

}  // namespace orthosdg::python
