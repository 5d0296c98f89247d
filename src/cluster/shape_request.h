// How a region asks the blocks of an input for the shapes that it needs.
#pragma once

#include "engine/tiling/zone.h"
#include "store/shape_block.h"

#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// The first request of a region is for all shapes whose boxes meet its own. Later ones are for the
/// others that meet its zones.
struct Shape_request {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.box, self.is_first, self.zones, self.held_beyond_box);
  }

  /// Whether shapes within this extent may be asked for.
  bool concerns(const Box& extent) const;

  Shape_block selected_from(const Shape_block& block) const;

  Box box;
  bool is_first = true;
  std::vector<Zone> zones = {};
  /// The shapes outside the box that the region has already, in order.
  std::vector<Index> held_beyond_box = {};
};

/// Calls visit(paths, their box) for each shape that has a path.
template <class Visitor>
void visit_shapes(const std::vector<Stored_path>& paths, const Visitor& visit) {
  const Stored_path* const end = paths.data() + paths.size();
  for (const Stored_path* next = paths.data(); next != end;) {
    const Stored_path* const first = next;
    Box box;
    for (; next != end && next->shape() == first->shape(); ++next) box = joined(box, next->box());
    visit(Range<Stored_path>(first, next), box);
  }
}

}  // namespace orthosdg::detail
