/// \file
/// The numbers by which shapes, sites, edges and vertices are known.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <cstdint>
#include <limits>

namespace orthosdg {

/// The place of an element in its list, from 0.
using Index = std::uint32_t;
/// Stands for no element.
inline constexpr Index no_index = std::numeric_limits<Index>::max();

namespace detail {

/// Two 32-bit numbers in one word, so that sorting compares one integer.
constexpr std::uint64_t packed(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}
constexpr std::uint32_t high_half(std::uint64_t x) { return static_cast<std::uint32_t>(x >> 32); }
constexpr std::uint32_t low_half(std::uint64_t x) { return static_cast<std::uint32_t>(x); }

}  // namespace detail
}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
