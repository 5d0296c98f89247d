#pragma once

#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace orthosdg::detail {

inline constexpr std::array<std::uint8_t, 4> places_after = {1, 2, 0, 1};

/// The places in a face that come after and before place i. They take no branch.
constexpr unsigned after_index(unsigned i) { return places_after[i]; }
constexpr unsigned before_index(unsigned i) { return places_after[std::size_t{i} + 1]; }

/// A face of a graph that is held in arrays.
struct Triangle {
  std::array<Index, 3> sites;  // counter-clockwise; no_index is the site at infinity
  std::array<Index, 3> neighbours;

  bool is_infinite() const { return std::max({sites[0], sites[1], sites[2]}) == no_index; }
  unsigned index_of(Index site) const {
    return static_cast<unsigned>(sites[1] == site) + 2 * static_cast<unsigned>(sites[2] == site);
  }
  Index after(unsigned i) const { return sites[after_index(i)]; }
  Index before(unsigned i) const { return sites[before_index(i)]; }
};

}  // namespace orthosdg::detail
