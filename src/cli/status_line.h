#pragma once

#include <unistd.h>

#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <string_view>
#include <tuple>

namespace orthosdg::cli {

/// The task, its share and the time that it has left, which is estimated once it has run for a
/// second.
inline std::string status_text(std::string_view task, double share, double seconds_so_far) {
  std::string text(task);
  if (share <= 0) return text;
  text += " " + std::to_string(static_cast<int>(100 * share)) + "%";
  if (seconds_so_far < 1 || share < 0.001 || share >= 1) return text;
  const auto left = static_cast<long>(std::ceil(seconds_so_far * (1 - share) / share));
  return text + ", " +
         (left < 100 ? std::to_string(left) + " s" : std::to_string((left + 30) / 60) + " min") +
         " left";
}

/// A status line on standard error, once a run has taken half a second and only on a terminal.
class Status_line {
 public:
  Status_line() = default;
  Status_line(const Status_line&) = delete;
  Status_line& operator=(const Status_line&) = delete;
  ~Status_line() { clear(); }

  void clear() {
    if (!shown_.empty()) std::cerr << erase_line << std::flush;
    shown_.clear();
  }

  void show(std::string_view task, double share) {
    const Clock::time_point now = Clock::now();
    if (task != task_) std::tie(task_, task_start_) = std::pair(task, now);
    if (!is_terminal_ || now - start_ < std::chrono::milliseconds(500)) return;
    const std::string status =
        status_text(task, share, std::chrono::duration<double>(now - task_start_).count());
    if (status != shown_) std::cerr << erase_line << (shown_ = status) << std::flush;
  }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr const char* erase_line = "\r\x1b[K";

  bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
  Clock::time_point start_ = Clock::now();
  std::string task_;
  Clock::time_point task_start_;
  std::string shown_;
};

}  // namespace orthosdg::cli
