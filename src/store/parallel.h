// Loops on oneTBB. A single piece of work starts no thread.
#pragma once

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <cstddef>

namespace orthosdg::detail {

/// Calls work(i) for each i below count. The first exception stops the rest and is passed on.
template <class Work>
void for_each_in_parallel(std::size_t count, const Work& work) {
  if (count == 1) work(std::size_t{0});
  if (count > 1) tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner());
}

template <class First, class Second>
void run_both(bool is_worth_a_thread, const First& first, const Second& second) {
  if (is_worth_a_thread) return tbb::parallel_invoke(first, second);
  first();
  second();
}

}  // namespace orthosdg::detail
