#include "engine/job/job_threads.h"

#include "store/parallel.h"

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
  with_threads(options.threads, work);
}

}  // namespace orthosdg::detail
