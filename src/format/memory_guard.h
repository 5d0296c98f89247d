#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/errors.h"
#include "layout/library.h"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>

namespace orthosdg::detail::io {

/// Counts the memory that a file takes as it is read, since a record of a few compressed bits can
/// take hundreds of bytes. Threads may share it.
class Memory_guard {
 public:
  /// No ordinary file takes more than 64 times its stored size, so that much is not counted.
  Memory_guard(std::uint64_t limit, std::uint64_t stored_size)
      : limit_(limit), allowance_(64 * stored_size) {}

  /// Throws Content_error once the limit is passed.
  void charge(std::uint64_t bytes) {
    const std::uint64_t total = spent_.fetch_add(bytes, std::memory_order_relaxed) + bytes;
    if (total >= bytes && (total <= allowance_ || total - allowance_ <= limit_)) return;
    throw Content_error::anywhere("in memory, its contents are over the limit of " +
                                  std::to_string(limit_) + " bytes; raise it with " +
                                  option_name("max_bytes"));
  }

  /// To take back what an attempt has charged, once that is freed.
  std::uint64_t spent() const { return spent_; }
  void rewind_to(std::uint64_t spent) { spent_ = spent; }

  void charge(const Element& element) { charge(in_a_list<Element> + block_of(element.points)); }
  void charge(const Reference& reference) {
    charge(in_a_list<Reference> + block_of(reference.cell));
  }
  void charge(const Text& text) { charge(in_a_list<Text> + block_of(text.text)); }
  void charge(const Cell::Flaw& flaw) { charge(in_a_list<Cell::Flaw> + block_of(flaw.cause)); }

  /// Includes the line and the properties that a layout keeps for it.
  void charge(const Shape& shape) {
    constexpr std::uint64_t notes = 128;
    std::uint64_t bytes = in_a_list<Shape> + notes + block_of(shape.points) +
                          block_of(shape.lines) + block_of(shape.polygons);
    for (const Polyline& line : shape.lines) bytes += block_of(line);
    for (const Polygon& polygon : shape.polygons)
      visit_rings(polygon, [&](const Ring& ring, Path_role /*role*/) {
        bytes += sizeof(Ring) + block_of(ring);
      });
    charge(bytes);
  }

  /// A list that grows holds its items twice for a moment.
  template <class Item>
  static constexpr std::uint64_t in_a_list = 2 * sizeof(Item);

 private:
  template <class Container>
  static std::uint64_t block_of(const Container& items) {
    constexpr std::uint64_t allocator_header = 16;
    return items.empty() ? 0 : allocator_header + items.capacity() * sizeof(items[0]);
  }

  std::uint64_t limit_;
  std::uint64_t allowance_;
  std::atomic<std::uint64_t> spent_ = 0;
};

}  // namespace orthosdg::detail::io
