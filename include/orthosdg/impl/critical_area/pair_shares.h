// Divides the average critical area among the pairs of shapes, from which the hot spots are chosen.
#pragma once

#include <orthosdg/impl/critical_area/sectors.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// The part of the average critical area in which two shapes are the nearest and the second
/// nearest. Area inside two polygons at once is in no share.
struct Pair_share {
  /// The pair, with the lower number first.
  std::array<Index, 2> shapes;
  Share share;
  /// The two sites of an edge between them. If they touch, one site twice.
  std::array<Index, 2> sites;
  /// That edge, or no_index.
  Index edge;
};

/// One share for each pair, in their order. Its edge is from the sector that adds most.
inline std::vector<Pair_share> pair_shares(const Diagram& diagram,
                                           const std::vector<Sector>& sectors) {
  const Lists<const Sector*> by_lower(diagram.number_of_shapes(), [&](const auto& add) {
    for (const Sector& sector : sectors) {
      if (sector.share.gross != 0) add(std::min(sector.nearest, sector.second), &sector);
    }
  });
  const auto upper_of = [](const Sector* sector) {
    return std::max(sector->nearest, sector->second);
  };
  std::vector<Pair_share> shares;
  std::vector<const Sector*> own;
  for (Index lower = 0; lower < diagram.number_of_shapes(); ++lower) {
    own.assign(by_lower[lower].begin(), by_lower[lower].end());
    std::sort(own.begin(), own.end(), [&](const Sector* a, const Sector* b) {
      return std::tuple(upper_of(a), b->share.area, a->edge) <
             std::tuple(upper_of(b), a->share.area, b->edge);
    });
    for (const Sector* const sector : own) {
      const std::array<Index, 2> shapes = {lower, upper_of(sector)};
      if (shares.empty() || shares.back().shapes != shapes) {
        std::array<Index, 2> sites = {sector->site, sector->site};
        if (sector->edge != no_index) {
          const std::array<Index, 2>& both = diagram.edges()[sector->edge].sites;
          sites[sector->nearest == lower ? 0 : 1] = both[both[0] == sector->site ? 1 : 0];
        }
        shares.push_back({shapes, {}, sites, sector->edge});
      }
      shares.back().share += sector->share;
    }
  }
  return shares;
}

}  // namespace orthosdg::detail
