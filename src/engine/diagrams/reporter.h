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

  /// For step 1, 2, 3... of a loop whose steps are too short to pay for a lock each.
  void repeat_now_and_then(std::size_t step) const {
    constexpr std::size_t steps_between_reports = 8192;
    if (step % steps_between_reports == 0) repeat();
  }

  /// For a part of the work: it turns each report into a repeat(), so the part can be stopped, but
  /// its own tasks and shares do not show.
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
