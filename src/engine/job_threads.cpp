#include "engine/job_threads.h"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstdlib>

namespace orthosdg::detail {
namespace {

/// Tiles should reuse each other's pages. glibc gives freed memory back to the system at once,
/// until it has seen a large block freed.
void keep_freed_memory() {
  void* volatile block = std::malloc(std::size_t{31} << 20);
  std::free(block);
}

}  // namespace

void run_on_threads(const engine::Options& options, const std::function<void()>& work) {
  keep_freed_memory();
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  tbb::task_arena(static_cast<int>(std::min(cores, options.threads.value_or(cores)))).execute(work);
}

}  // namespace orthosdg::detail
