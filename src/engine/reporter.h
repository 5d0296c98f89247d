#pragma once

#include <orthosdg/engine/error.h>
#include <orthosdg/engine/options.h>

#include <cstddef>
#include <string_view>
#include <utility>

namespace orthosdg::detail {

/// Passes progress on to the caller, and throws engine::Cancelled if the caller says stop.
class Reporter {
 public:
  explicit Reporter(engine::Progress progress) : progress_(std::move(progress)) {}

  void report(std::string_view task, double share = 0) const {
    if (progress_ && !progress_(task, share)) throw engine::Cancelled();
  }

  /// Reports now and then, from inside a loop.
  void count(std::string_view task, std::size_t done, std::size_t total) const {
    if (done % 1024 == 0) report(task, static_cast<double>(done) / static_cast<double>(total));
  }

 private:
  engine::Progress progress_;
};

}  // namespace orthosdg::detail
