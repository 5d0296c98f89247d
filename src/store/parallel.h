// All that the engine asks of oneTBB. A single piece of work starts no thread. The first exception
// stops the rest of a loop, and is passed on.
#pragma once

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/parallel_sort.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Returns work(). The loops inside it use at most this many threads; by default one for each core.
template <class Work>
auto with_threads(std::optional<unsigned> most, const Work& work) {
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  return tbb::task_arena(static_cast<int>(std::min(cores, most.value_or(cores)))).execute(work);
}

/// Calls work(i) for each i below count. While this thread waits for the last, it takes up no other
/// work, so its caller may hold a lock.
template <class Work>
void for_each_in_parallel(std::size_t count, const Work& work) {
  if (count == 1) work(std::size_t{0});
  if (count < 2) return;
  tbb::this_task_arena::isolate(
      [&] { tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner()); });
}

template <class First, class Second>
void run_both(bool is_worth_a_thread, const First& first, const Second& second) {
  if (is_worth_a_thread) return tbb::parallel_invoke(first, second);
  first();
  second();
}

template <class Iterator, class Is_before>
void sort_in_parallel(Iterator first, Iterator last, const Is_before& is_before) {
  last - first > 8192 ? tbb::parallel_sort(first, last, is_before)
                      : std::sort(first, last, is_before);
}

/// Takes tasks from issue() until it gives a null pointer. Several are in work(task) at once, and
/// they then pass commit(task) one at a time, in the order in which they were issued.
template <class Issue, class Work, class Commit>
void run_pipeline(const Issue& issue, const Work& work, const Commit& commit) {
  using Task = decltype(issue());
  // Several short tasks may finish behind a long one.
  const auto in_flight = 4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  // oneTBB leaks what waits between its filters when one throws, so it gets only pointers to these.
  std::vector<Task> tasks(in_flight);
  std::size_t issued = 0;
  const auto first = [&](tbb::flow_control& control) {
    Task& task = tasks[issued++ % in_flight] = issue();
    if (!task) control.stop();
    return &task;
  };
  const auto second = [&](Task* task) {
    work(**task);
    return task;
  };
  const auto third = [&](Task* task) { commit(*std::exchange(*task, nullptr)); };
  tbb::parallel_pipeline(
      in_flight, tbb::make_filter<void, Task*>(tbb::filter_mode::serial_in_order, first) &
                     tbb::make_filter<Task*, Task*>(tbb::filter_mode::parallel, second) &
                     tbb::make_filter<Task*, void>(tbb::filter_mode::serial_in_order, third));
}

}  // namespace orthosdg::detail
