// An order of sites that does not depend on the graph that holds them.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>
#include <orthosdg/impl/mesh/mesh.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Points come before segments, and each kind goes by its coordinates.
inline bool is_lesser_site(const Diagram_site& a, const Diagram_site& b) {
  if (a.is_segment() != b.is_segment()) return b.is_segment();
  if (!a.is_segment()) return a.source < b.source;
  return std::minmax(a.source, a.target) < std::minmax(b.source, b.target);
}

/// The same cycle of three sites, starting at the least.
ORTHOSDG_INLINED inline std::array<Index, 3> least_first(const Site_table& table,
                                                         const std::array<Index, 3>& cycle) {
  const auto site = [&](unsigned i) -> const Diagram_site& { return table.sites[cycle[i]]; };
  const bool has_point = std::max({site(0).ends[0], site(1).ends[0], site(2).ends[0]}) == no_index;
  // With a point among them, the order of the segments does not matter, and no branch is needed.
  const auto is_lesser = [&](unsigned i, unsigned j) {
    return has_point ? unsigned{!site(i).is_segment()} & (unsigned{site(j).is_segment()} |
                                                          unsigned{site(i).source < site(j).source})
                     : unsigned{is_lesser_site(site(i), site(j))};
  };
  unsigned first = is_lesser(1, 0);
  first += (2 - first) * is_lesser(2, first);
  return {cycle[first], cycle[after_index(first)], cycle[before_index(first)]};
}

/// The least three that define the circle of more sites, which are given counter-clockwise. They
/// keep that order, with the least first. `places` is room to work in.
inline std::array<Index, 3> least_three(const Site_table& table, const std::vector<Index>& around,
                                        std::vector<std::size_t>& places) {
  places.resize(around.size());
  std::iota(places.begin(), places.end(), 0);
  std::sort(places.begin(), places.end(), [&](std::size_t a, std::size_t b) {
    return is_lesser_site(table.sites[around[a]], table.sites[around[b]]);
  });
  // A point and two of its own segments touch the circle at one place, and do not define it.
  const auto is_its_own = [&](std::size_t i) {
    return table.are_incident(around[places[0]], around[places[i]]);
  };
  if (is_its_own(1) && is_its_own(2)) places[2] = places[3];
  const auto steps_to = [&](std::size_t i) {
    return places[i] + (places[i] < places[0] ? around.size() : 0);
  };
  if (steps_to(2) < steps_to(1)) std::swap(places[1], places[2]);
  return {around[places[0]], around[places[1]], around[places[2]]};
}

}  // namespace orthosdg::detail
