// Closes chains, which have the inside on their left, into simple rings.
#pragma once

#include <orthosdg/geometry/polygon.h>

#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

struct Linked_ring {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.ring, self.touches);
  }

  /// Without straight points.
  Ring ring;
  /// Where it meets other rings.
  std::vector<Point> touches;
};

/// Chains may meet only at their ends. Nothing if they do not close up.
std::optional<std::vector<Linked_ring>> linked_rings(std::vector<Polyline> chains);

/// Takes out the chains that are connected to an end where not as many leave as arrive.
std::vector<Polyline> take_open_chains(std::vector<Polyline>& chains);

/// For points on the grid, or halfway between its lines.
Ring without_straight_points(const Ring& points);

}  // namespace orthosdg::detail::io
