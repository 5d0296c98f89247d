#pragma once

#include <cstddef>
#include <string>

namespace orthosdg::detail {

/// A temporary file that has no name, and is made when it is first written. Members throw
/// engine::Error.
class Scratch_file {
 public:
  Scratch_file() = default;
  Scratch_file(const Scratch_file&) = delete;
  Scratch_file& operator=(const Scratch_file&) = delete;
  ~Scratch_file();

  /// Returns the offset of the bytes.
  std::size_t append(std::string bytes);
  std::string read(std::size_t offset, std::size_t size) const;

 private:
  void open_file();
  [[noreturn]] void fail() const;

  std::string folder_;
  int descriptor_ = -1;
  std::size_t size_ = 0;
};

}  // namespace orthosdg::detail
