#pragma once

#include <orthosdg/engine/error.h>
#include <orthosdg/engine/options.h>

#include <cstddef>
#include <mutex>
#include <string_view>
#include <utility>

namespace orthosdg::detail {

/// Passes progress on to the caller, one thread at a time, and throws engine::Cancelled if the
/// caller says stop.
class Reporter {
 public:
  explicit Reporter(engine::Progress progress) : progress_(std::move(progress)) {}

  void report(std::string_view task, double share = 0) const {
    const std::lock_guard lock(mutex_);
    if (progress_ && !progress_(task, share)) throw engine::Cancelled();
  }

  void report(std::string_view task, std::size_t done, std::size_t total) const {
    report(task, static_cast<double>(done) / static_cast<double>(total));
  }

 private:
  engine::Progress progress_;
  mutable std::mutex mutex_;
};

}  // namespace orthosdg::detail
