// The bytes of an OASIS file (SEMI P39) as numbers, strings, point lists and repetitions.
#pragma once

#include "format/memory_guard.h"
#include "layout/library.h"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// Members throw Content_error.
class Oasis_stream {
 public:
  /// Compressed blocks, and the lists that are made from few bytes, are charged to `memory`.
  Oasis_stream(std::string_view bytes, std::size_t start, Memory_guard& memory)
      : file_(bytes), rest_(bytes.substr(start)), memory_(memory) {}

  /// Returns its type. It enters and leaves compressed blocks.
  std::uint64_t start_record();

  /// Of the record, or of the compressed block that holds it.
  std::size_t offset() const { return offset_; }
  [[noreturn]] void fail(const std::string& cause) const;

  unsigned byte();
  std::uint64_t whole();
  /// These two are small enough to add up without overflow.
  std::int64_t distance();
  std::int64_t coordinate();
  double real() { return real_of_type(whole()); }
  double real_of_type(std::uint64_t type);
  std::string_view text() { return take(whole()); }

  /// From (0, 0). A polygon's list may imply its last corner.
  std::vector<Grid_point> points(bool is_polygon);

  /// Null for the one that was used last.
  std::shared_ptr<const Repetition> repetition();

  std::int64_t checked(std::int64_t value) const;
  Grid_point checked(Grid_point p) const { return {checked(p.x), checked(p.y)}; }

 private:
  std::string_view take(std::uint64_t size);
  void open_block();
  std::int64_t bounded(std::uint64_t value) const;
  std::int64_t product(std::int64_t a, std::int64_t b) const;
  Grid_point scaled(Grid_point p, std::int64_t factor) const;
  /// Along one of eight directions, which the value's lowest bits name.
  Grid_point directed(std::uint64_t value, int direction_bits) const;
  Grid_point displacement();
  /// Of things that follow, each at least a byte.
  std::size_t count();
  std::shared_ptr<const std::vector<Grid_point>> offsets(std::uint64_t type);

  std::string_view file_;
  std::string_view rest_;
  std::string block_;
  /// While a block is read: the file after it.
  std::optional<std::string_view> after_block_;
  std::size_t offset_ = 0;
  Memory_guard& memory_;
};

}  // namespace orthosdg::detail::io
