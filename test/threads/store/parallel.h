// Takes the place of src/store/parallel.h under ThreadSanitizer. That cannot see how a oneTBB which
// was built without it hands work from thread to thread, and would report every hand-over.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <future>
#include <mutex>
#include <optional>
#include <vector>

namespace orthosdg::detail {

inline thread_local unsigned allowed_threads = 1;

template <class Work>
auto with_threads(std::optional<unsigned> most, const Work& work) {
  allowed_threads = most.value_or(4);
  return work();
}

template <class Work>
void run_on_each_thread(const Work& work) {
  std::vector<std::future<void>> threads(allowed_threads);
  for (std::future<void>& thread : threads) thread = std::async(std::launch::async, work);
  for (std::future<void>& thread : threads) thread.get();
}

template <class Work>
void for_each_in_parallel(std::size_t count, const Work& work) {
  // Work goes round by turns: a shared counter would order the threads, and so hide their races.
  std::atomic<std::size_t> first = 0;
  run_on_each_thread([&, stride = allowed_threads] {
    for (std::size_t i = first.fetch_add(1, std::memory_order_relaxed); i < count; i += stride)
      work(i);
  });
}

template <class First, class Second>
void run_both(bool is_worth_a_thread, const First& first, const Second& second) {
  std::future<void> other =
      std::async(is_worth_a_thread ? std::launch::async : std::launch::deferred, first);
  second();
  other.get();
}

template <class Iterator, class Is_before>
void sort_in_parallel(Iterator first, Iterator last, const Is_before& is_before) {
  std::sort(first, last, is_before);
}

/// For work that does not throw. Issuing and committing overlap, as they do in oneTBB.
template <class Issue, class Work, class Commit>
void run_pipeline(const Issue& issue, const Work& work, const Commit& commit) {
  std::mutex issuing;
  std::mutex committing;
  std::condition_variable turn_passed;
  std::size_t issued = 0;
  std::size_t committed = 0;
  run_on_each_thread([&] {
    for (;;) {
      std::unique_lock first(issuing);
      const auto task = issue();
      if (!task) return;
      const std::size_t turn = issued++;
      first.unlock();
      work(*task);
      std::unique_lock last(committing);
      turn_passed.wait(last, [&] { return committed == turn; });
      commit(*task);
      ++committed;
      turn_passed.notify_all();
    }
  });
}

}  // namespace orthosdg::detail
