#pragma once

#include <cstddef>

namespace orthosdg::detail {

/// Only tests change these.
struct Tile_tuning {
  bool certifies = true;
  /// How often the tiles together may hold the input before larger ones are tried.
  std::size_t most_repetition = 4;
  /// Results that wait for others go to a temporary file beyond this.
  std::size_t waiting_bytes = std::size_t{192} << 20;
};

inline Tile_tuning tile_tuning;

}  // namespace orthosdg::detail
