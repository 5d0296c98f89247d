#pragma once

#include <orthosdg/number/sign.h>

#include <array>
#include <cstdint>

namespace orthosdg::detail {

/// A direction in eighths of a turn, counter-clockwise from +x. A point has none.
enum class Heading : std::uint8_t {
  east,
  north_east,
  north,
  north_west,
  west,
  south_west,
  south,
  south_east,
  none
};

/// The segments that an instantiation handles.
enum class Directions { axes, axes_and_diagonals, any };

constexpr unsigned eighths(Heading h) { return static_cast<unsigned>(h); }
constexpr bool is_none(Heading h) { return h == Heading::none; }
constexpr bool are_same(Heading a, Heading b) { return a == b; }
constexpr Heading turned(Heading h, unsigned by) {
  return static_cast<Heading>((eighths(h) + by) & 7);
}
constexpr Heading left_of(Heading h) { return turned(h, 2); }
constexpr Heading right_of(Heading h) { return turned(h, 6); }
constexpr Heading reversed(Heading h) { return turned(h, 4); }
constexpr Heading reversed_if(bool reverse, Heading h) { return turned(h, reverse ? 4U : 0U); }

/// The counter-clockwise angle, in eighths.
constexpr unsigned angle(Heading from, Heading to) { return (eighths(to) - eighths(from)) & 7; }

constexpr bool is_diagonal(Heading h) { return (eighths(h) & 1) != 0; }
constexpr bool are_parallel(Heading a, Heading b) { return (angle(a, b) & 3) == 0; }

/// 0 for east and west, 1 for north and south.
constexpr unsigned axis_of(Heading h) { return eighths(h) >> 1 & 1; }

/// The heading as a vector with components in {−1, 0, 1}: a diagonal has length √2.
inline constexpr std::array<int, 8> cosine_signs = {1, 1, 0, -1, -1, -1, 0, 1};
constexpr int step_x(Heading h) { return cosine_signs[eighths(h)]; }
constexpr int step_y(Heading h) { return step_x(right_of(h)); }

constexpr Sign dot_sign(Heading a, Heading b) {
  return static_cast<Sign>(cosine_signs[angle(a, b)]);
}

constexpr Sign cross_sign(Heading a, Heading b) { return dot_sign(left_of(a), b); }

}  // namespace orthosdg::detail
