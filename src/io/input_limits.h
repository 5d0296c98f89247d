#pragma once

#include <cstddef>
#include <cstdint>

namespace orthosdg::io {

/// Guards against small files that expand without end.
struct Limits {
  std::uint64_t bytes = std::uint64_t{1} << 31;
  std::uint64_t flattened_segments = 50'000'000;
};

/// Of GDSII references, JSON values and WKT collections.
inline constexpr std::size_t max_nesting = 256;

}  // namespace orthosdg::io
