// The union of rings on the grid: what they wind around counter-clockwise. Crossings off the grid
// are rounded onto it.
#pragma once

#include "layout/errors.h"
#include "layout/expression/layer_formula.h"
#include "layout/merged_part.h"

#include <vector>

namespace orthosdg::detail::io {

bool is_manhattan(const Ring& ring);

struct Operand_ring {
  Ring ring;
  /// Its place in Layer_formula::operands.
  Index operand;
};

/// For any directions. An oblique edge is not cut by the box, and goes with its first point. So
/// the rings must include all that touch such an edge, also outside the box.
Merged_part merge_oblique(const std::vector<Operand_ring>& rings, const Layer_formula& formula,
                          const Box& box);

/// Simple rings around what one ring winds around.
std::vector<Ring> wound_around_by(const Ring& ring);

inline Content_error unmergeable_layer() {
  return Content_error::anywhere(
      "the layer cannot be merged: its oblique edges cross too finely for the grid");
}

}  // namespace orthosdg::detail::io
