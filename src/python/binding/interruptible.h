#pragma once

#include <orthosdg/engine/options.h>

#include "python/binding/arrays.h"

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <thread>
#include <utility>

namespace orthosdg::python {

/// Returns work(options), which runs on a thread of its own without the GIL.
///
/// Python runs its signal handlers only on its main thread, so the calling one stays free to look
/// for them. If one raises, the work is cancelled. Work that is in a long step is then left to wind
/// down by itself, so it must own all that it uses.
template <class Work>
auto interruptibly(engine::Options options, Work work) {
  using namespace std::chrono_literals;
  const auto goes_on = std::make_shared<std::atomic<bool>>(true);
  options.progress = [goes_on](std::string_view /*task*/, double /*share*/) {
    return goes_on->load();
  };
  std::packaged_task<decltype(work(options))()> task(
      [options, work = std::move(work)] { return work(options); });
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  const auto is_done_within = [&](std::chrono::milliseconds time) {
    const nb::gil_scoped_release released;
    return result.wait_for(time) == std::future_status::ready;
  };
  while (!is_done_within(50ms)) {
    if (PyErr_CheckSignals() == 0) continue;
    *goes_on = false;
    is_done_within(300ms);
    throw nb::python_error();
  }
  return result.get();
}

}  // namespace orthosdg::python
