#pragma once

#include "store/parallel.h"

#include <algorithm>
#include <cstddef>

namespace orthosdg::detail {

/// Calls work(i) for each i below count, in parallel. One thread takes each `batch_size` of them in
/// order, so that small pieces of work are worth a task.
template <class Work>
void for_each_in_batches(std::size_t count, std::size_t batch_size, const Work& work) {
  for_each_in_parallel((count + batch_size - 1) / batch_size, [&](std::size_t batch) {
    for (std::size_t i = batch * batch_size; i < std::min(count, (batch + 1) * batch_size); ++i)
      work(i);
  });
}

}  // namespace orthosdg::detail
