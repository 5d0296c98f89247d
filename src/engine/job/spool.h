#pragma once

#include "engine/job/scratch_file.h"
#include "store/archive.h"

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Keeps values under keys until they are wanted: as they are up to a limit, and beyond that as
/// bytes in a temporary file. Threads may share it. Members throw engine::Error.
template <class Value>
class Spool {
 public:
  Spool(std::size_t memory_limit, std::function<Value(std::string_view)> unpack)
      : memory_left_(memory_limit), unpack_(std::move(unpack)) {}

  void put(std::size_t key, Value value) {
    const std::size_t size = size_in_bytes(value);
    const std::lock_guard lock(mutex_);
    if (size > memory_left_)
      return items_[key].push_back({std::nullopt, file_.append(to_bytes(value)), size});
    memory_left_ -= size;
    items_[key].push_back({std::move(value), 0, size});
  }

  /// In the order in which they were put, until they exceed `enough` bytes.
  std::vector<Value> take(std::size_t key, std::size_t enough) {
    const std::lock_guard lock(mutex_);
    std::vector<Value> taken;
    std::deque<Item>& items = items_[key];
    for (std::size_t total = 0; total <= enough && !items.empty(); items.pop_front()) {
      auto& [value, offset, size] = items.front();
      total += size;
      memory_left_ += value ? size : 0;
      taken.push_back(value ? std::move(*value) : unpack_(file_.read(offset, size)));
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
    /// Nothing if it is in the file.
    std::optional<Value> value;
    std::size_t offset;
    std::size_t size;
  };

  std::mutex mutex_;
  std::map<std::size_t, std::deque<Item>> items_;
  std::size_t memory_left_;
  std::function<Value(std::string_view)> unpack_;
  Scratch_file file_;
};

}  // namespace orthosdg::detail
