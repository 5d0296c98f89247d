#pragma once

#include "store/stored_path.h"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg::detail::io {

/// The outline of a union inside one box, with the inside on its left. The sides of the box lie
/// halfway between grid lines, so they pass no corner.
struct Merged_part {
  void add_ring(const Ring& ring) {
    for (const Point p : ring)
      points.push_back({static_cast<std::int32_t>(p.x), static_cast<std::int32_t>(p.y)});
    ring_ends.push_back(points.size());
  }

  /// The rings that stay in the box and touch no other, end to end and without straight points.
  std::vector<Packed_point> points;
  std::vector<std::size_t> ring_ends;
  /// The rest of the outline, cut where it leaves the box or touches itself.
  std::vector<Polyline> chains;
};

}  // namespace orthosdg::detail::io
