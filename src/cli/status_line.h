#pragma once

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <string>
#include <string_view>

namespace orthosdg::cli {

/// A status line on standard error, once a run has taken half a second and only on a terminal.
class Status_line {
 public:
  Status_line() = default;
  Status_line(const Status_line&) = delete;
  Status_line& operator=(const Status_line&) = delete;
  ~Status_line() {
    if (!shown_.empty()) std::cerr << "\r\x1b[K" << std::flush;
  }

  void show(std::string_view task, double share) {
    if (!is_terminal_ || Clock::now() - start_ < std::chrono::milliseconds(500)) return;
    std::string status(task);
    if (share > 0) status += " " + std::to_string(static_cast<int>(100 * share)) + "%";
    if (status != shown_) std::cerr << "\r\x1b[K" << (shown_ = status) << std::flush;
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
  Clock::time_point start_ = Clock::now();
  std::string shown_;
};

}  // namespace orthosdg::cli
