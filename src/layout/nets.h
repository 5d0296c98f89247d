// Which shapes of a chip's conductors are joined through vias.
#pragma once

#include <orthosdg/geometry/disjoint_sets.h>

#include "store/outline_index.h"

#include <functional>
#include <vector>

namespace orthosdg::detail::io {

/// A conductor whose shapes are its nets.
struct Netted_layer {
  Shape_store shapes;
  /// By shape, its number among the nets of the whole stack.
  std::vector<Index> nets;
};

struct Stack_nets {
  std::vector<Netted_layer> conductors;
  std::size_t count = 0;
};

/// vias_above(i) gives the merged layer between conductor i and the next; only one is held at a
/// time. A via joins all that it overlaps or touches. Nets are numbered by their first shapes, from
/// the first conductor up. progress() is called often, from any thread.
Stack_nets nets_of(const std::vector<Shape_store>& conductors,
                   const std::function<Shape_store(std::size_t)>& vias_above,
                   const std::function<void()>& progress);

}  // namespace orthosdg::detail::io
