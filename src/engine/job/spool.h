#pragma once

#include "format/scratch_file.h"

#include <cstddef>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Keeps packed values under keys until they are wanted: in memory up to a limit, and beyond that
/// in a temporary file. Threads may share it. Members throw engine::Error.
///
/// Packing pays even in memory, since many small vectors are slow to free once they have left the
/// cache.
class Spool {
 public:
  explicit Spool(std::size_t memory_limit) : memory_left_(memory_limit) {}

  void put(std::size_t key, std::string bytes) {
    const std::size_t size = bytes.size();
    const std::lock_guard lock(mutex_);
    if (size > memory_left_)
      return items_[key].push_back({std::nullopt, file_.append(bytes), size});
    memory_left_ -= size;
    items_[key].push_back({std::move(bytes), 0, size});
  }

  /// In the order in which they were put, until they exceed `enough` bytes.
  std::vector<std::string> take(std::size_t key, std::size_t enough) {
    const std::lock_guard lock(mutex_);
    std::vector<std::string> taken;
    std::deque<Item>& items = items_[key];
    for (std::size_t total = 0; total <= enough && !items.empty(); items.pop_front()) {
      auto& [bytes, offset, size] = items.front();
      total += size;
      memory_left_ += bytes ? size : 0;
      taken.push_back(bytes ? std::move(*bytes) : file_.read(offset, size));
    }
    if (items.empty()) items_.erase(key);
    return taken;
  }

  bool holds(std::size_t key) {
    const std::lock_guard lock(mutex_);
    return items_.count(key) != 0;
  }

 private:
  struct Item {
    /// Nothing if they are in the file.
    std::optional<std::string> bytes;
    std::size_t offset;
    std::size_t size;
  };

  std::mutex mutex_;
  std::map<std::size_t, std::deque<Item>> items_;
  std::size_t memory_left_;
  Scratch_file file_;
};

}  // namespace orthosdg::detail
