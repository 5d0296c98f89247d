// Lets Ctrl-C stop a job, and reports its progress to Python.
#pragma once

#include <orthosdg/engine/options.h>

#include "python/binding/arrays.h"
#include "python/binding/casters.h"

#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <utility>

namespace orthosdg::python {

/// What the calling thread and the working one share.
struct Work_state {
  std::mutex mutex;
  std::pair<std::string, double> latest;
  bool goes_on = true;
};

/// Returns work(options), which runs on a thread of its own without the GIL.
///
/// Python runs its signal handlers only on its main thread, so the calling one stays free to look
/// for them. If one raises, the work is cancelled. Work that is in a long step is then left to wind
/// down by itself, so it must own all that it uses. The calling thread also calls on_progress(task,
/// share), unless it is None.
template <class Work>
auto interruptibly(engine::Options options, Work work, const nb::handle& on_progress = nb::none()) {
  using namespace std::chrono_literals;
  constexpr auto time_between_looks = 50ms;
  constexpr auto time_to_wind_down = 300ms;
  const auto state = std::make_shared<Work_state>();
  options.progress = [state](std::string_view task, double share) {
    const std::lock_guard lock(state->mutex);
    state->latest = {std::string(task), share};
    return state->goes_on;
  };
  std::packaged_task<decltype(work(options))()> task(
      [options, work = std::move(work)] { return work(options); });
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  const auto is_done_within = [&](std::chrono::milliseconds time) {
    const nb::gil_scoped_release released;
    return result.wait_for(time) == std::future_status::ready;
  };
  try {
    while (!is_done_within(time_between_looks)) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      std::unique_lock lock(state->mutex);
      const auto [name, share] = state->latest;
      lock.unlock();
      if (!on_progress.is_none()) on_progress(name, share);
    }
  } catch (const nb::python_error&) {
    std::unique_lock lock(state->mutex);
    state->goes_on = false;
    lock.unlock();
    is_done_within(time_to_wind_down);
    throw;
  }
  return result.get();
}

/// For work that is over before Ctrl-C matters. Starting a thread would take longer than it does.
template <class Work>
auto at_once(engine::Options options, const Work& work) {
  const nb::gil_scoped_release released;
  if (!options.threads) options.threads = 1;
  return work(options);
}

}  // namespace orthosdg::python
