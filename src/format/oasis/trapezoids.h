// The corners of OASIS's trapezoids, from the lower left corner of their boxes.
#pragma once

#include "layout/library.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::detail::io {

/// a and b say how far the two slanted sides lean.
inline std::vector<Grid_point> trapezoid(std::int64_t w, std::int64_t h, std::int64_t a,
                                         std::int64_t b, bool is_vertical) {
  const auto plus = [](std::int64_t x) { return std::max<std::int64_t>(x, 0); };
  if (is_vertical) return {{0, plus(a)}, {0, h - plus(-b)}, {w, h - plus(b)}, {w, plus(-a)}};
  return {{plus(a), h}, {w - plus(-b), h}, {w - plus(b), 0}, {plus(-a), 0}};
}

inline constexpr std::uint64_t compact_trapezoid_types = 26;

/// Some types have only one of the two sizes, and it sets the other.
inline bool takes_width(std::uint64_t type) { return type != 20 && type != 21; }
inline bool takes_height(std::uint64_t type) {
  return type < 16 || !takes_width(type) || type == 24;
}

/// Those whose slanted sides are at 45°.
inline std::vector<Grid_point> compact_trapezoid(std::uint64_t type, std::int64_t w,
                                                 std::int64_t h) {
  using Lean = std::array<int, 2>;
  static constexpr std::array<Lean, 16> leans = {{{0, -1},
                                                  {0, 1},
                                                  {1, 0},
                                                  {-1, 0},
                                                  {1, -1},
                                                  {-1, 1},
                                                  {1, 1},
                                                  {-1, -1},
                                                  {0, 1},
                                                  {0, -1},
                                                  {-1, 0},
                                                  {1, 0},
                                                  {-1, 1},
                                                  {1, -1},
                                                  {-1, -1},
                                                  {1, 1}}};
  if (type < 16) {
    const std::int64_t slant = type < 8 ? h : w;
    return trapezoid(w, h, leans[type][0] * slant, leans[type][1] * slant, type >= 8);
  }
  switch (type) {
    case 16:
      return {{0, 0}, {0, h}, {w, 0}};
    case 17:
      return {{0, 0}, {0, h}, {w, h}};
    case 18:
      return {{0, 0}, {w, h}, {w, 0}};
    case 19:
      return {{0, h}, {w, h}, {w, 0}};
    case 20:
      return {{0, 0}, {h, h}, {w, 0}};
    case 21:
      return {{0, h}, {w, h}, {h, 0}};
    case 22:
      return {{0, 0}, {0, h}, {w, w}};
    case 23:
      return {{w, 0}, {0, w}, {w, h}};
    default:
      return trapezoid(w, h, 0, 0, false);
  }
}

}  // namespace orthosdg::detail::io
