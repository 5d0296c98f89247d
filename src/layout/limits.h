#pragma once

#include <cstddef>
#include <cstdint>

namespace orthosdg::detail::io {

/// Guards against small files that expand without end. By default there are none.
struct Limits {
  std::uint64_t bytes = UINT64_MAX;
  std::uint64_t flattened_segments = UINT64_MAX;
  /// Of the flattened segments that are merged at a time.
  std::uint64_t merge_tile_segments = 1 << 15;
};

/// Of GDSII references, JSON values and WKT collections.
inline constexpr std::size_t max_nesting = 256;

}  // namespace orthosdg::detail::io
