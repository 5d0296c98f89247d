// The last step of merging a layer: links the outlines that tiles have cut, gives each hole to its
// outer ring, and groups the polygons into shapes.
#pragma once

#include "layout/chain_linker.h"
#include "layout/merged_part.h"
#include "store/shape_store.h"

#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

/// What cannot become shapes until more of the layer is known.
struct Loose_outline {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.chains, self.rings);
  }

  bool is_empty() const { return chains.empty() && rings.empty(); }

  std::vector<Polyline> chains;
  /// Holes whose outer rings are not closed yet, and all that touches them.
  std::vector<Linked_ring> rings;
};

/// One shape for each group of polygons that touch at points, as KLayout counts them. Each ring
/// starts at its least point, and shapes are in the order of their sort_key().
///
/// The parts and `loose` must come from tiles that together fill a box. Whatever reaches out of
/// that box is left in `loose`.
Shape_store assembled_shapes(std::vector<Merged_part> parts, bool is_manhattan,
                             Loose_outline& loose);

/// Of a shape, from its first ring: the greatest point if the layer is axis-aligned, and else the
/// least. No two shapes have the same.
std::uint64_t sort_key(const Stored_path& ring, bool is_manhattan);

}  // namespace orthosdg::detail::io
