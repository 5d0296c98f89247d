// Which shapes of a chip's conductors are joined through vias.
#pragma once

#include <orthosdg/geometry/disjoint_sets.h>

#include "layout/stack/stack.h"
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

/// What the cuts of one via layer do.
struct Via_count {
  std::size_t cuts = 0;
  /// Those that touch two shapes or more.
  std::size_t joining = 0;
  /// Those of them whose shapes no other cut of the layer joins.
  std::size_t single = 0;
};

struct Stack_nets {
  std::vector<Netted_layer> conductors;
  std::size_t count = 0;
  /// By Stack::vias.
  std::vector<Via_count> vias;
  /// How many shapes the net with the most has.
  std::size_t largest = 0;
};

/// cuts_of(i) gives the merged layer of via i; only one is held at a time. Shapes are joined where
/// they overlap or touch. Nets are numbered by their first shapes, from the first conductor on.
/// progress() is called often, from any thread.
Stack_nets nets_of(const Stack& stack, const std::vector<Shape_store>& conductors,
                   const std::function<Shape_store(std::size_t)>& cuts_of,
                   const std::function<void()>& progress);

/// The shape of a merged layer that holds the point or has it on its outline, or no_index.
Index shape_holding(const Outline_index& layer, Point p);

}  // namespace orthosdg::detail::io
