#pragma once

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <string>

namespace orthosdg::cli {

inline double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// A status line on standard error, once a run has taken half a second and only on a terminal.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(const std::string& status) {
    if (!is_terminal_ || status == shown_ || seconds_since(start_) < 0.5) return;
    shown_ = status;
    std::cerr << "\r\x1b[K" << status << std::flush;
  }

  void show(const std::string& task, double share) {
    show(task + " " + std::to_string(static_cast<int>(100 * share)) + "%");
  }

  void clear() {
    if (!shown_.empty()) std::cerr << "\r\x1b[K" << std::flush;
    shown_.clear();
  }

 private:
  bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string shown_;
};

}  // namespace orthosdg::cli
