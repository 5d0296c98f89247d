#pragma once

#include <orthosdg/engine/error.h>
#include <orthosdg/engine/options.h>

#include <cstddef>
#include <mutex>
#include <string_view>
#include <utility>

namespace orthosdg::detail {

/// Passes progress on to the caller, one thread at a time. Once the caller has said stop,
/// it is not asked again, and every report throws engine::Cancelled.
class Reporter {
 public:
  explicit Reporter(engine::Progress progress) : progress_(std::move(progress)) {}

  /// The task's text must outlive the reporter.
  void report(std::string_view task, double share = 0) const {
    const std::lock_guard lock(mutex_);
    task_ = task;
    share_ = share;
    ask();
  }

  void report(std::string_view task, std::size_t done, std::size_t total) const {
    report(task, static_cast<double>(done) / static_cast<double>(total));
  }

  /// Makes the last report again, so that long work can be stopped.
  void repeat() const {
    const std::lock_guard lock(mutex_);
    ask();
  }

  /// For a part of the work that has no share to tell, and only asks whether to go on.
  Reporter quiet() const {
    return Reporter([this](std::string_view /*task*/, double /*share*/) {
      repeat();
      return true;
    });
  }

 private:
  void ask() const {
    if (is_stopped_) throw engine::Cancelled();
    is_stopped_ = progress_ && !progress_(task_, share_);
    if (is_stopped_) throw engine::Cancelled();
  }

  engine::Progress progress_;
  mutable std::mutex mutex_;
  mutable std::string_view task_;
  mutable double share_ = 0;
  mutable bool is_stopped_ = false;
};

}  // namespace orthosdg::detail
