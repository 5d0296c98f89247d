#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// Keeps bytes under keys until they are wanted: in memory up to a limit, and beyond that in a
/// temporary file that has no name. Threads may share it. Members throw engine::Error.
class Spool {
 public:
  explicit Spool(std::size_t memory_limit) : memory_left_(memory_limit) {}
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  void put(std::size_t key, std::string bytes);

  /// In the order in which they were put, until they exceed `enough` bytes.
  std::vector<std::string> take(std::size_t key, std::size_t enough = SIZE_MAX);

  bool holds(std::size_t key);

 private:
  struct Item {
    std::string bytes;
    /// In the file; the size is 0 for an item in memory.
    std::size_t offset;
    std::size_t size;
  };

  void open_file();
  [[noreturn]] void fail() const;

  std::mutex mutex_;
  std::map<std::size_t, std::deque<Item>> items_;
  std::size_t memory_left_;
  std::string folder_;
  int descriptor_ = -1;
  std::size_t file_size_ = 0;
};

}  // namespace orthosdg::detail
