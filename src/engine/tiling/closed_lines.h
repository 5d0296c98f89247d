// Lines have an inside only if they all close up, which no single tile can see. So that is settled
// once, for the whole input.
#pragma once

#include "store/shape_store.h"

#include <optional>
#include <vector>

namespace orthosdg::detail {

/// The lines of an input, laid end to end into rings, so that a tile can tell its inside.
struct Closed_lines {
  struct Source {
    Index shape;
    bool is_reversed;
  };

  /// One shape for each ring and each lone point.
  Shape_store loops;
  /// By loop and segment.
  std::vector<std::vector<Source>> sources;
};

/// Nothing if some line has a loose end.
std::optional<Closed_lines> closed_lines_of(const Shape_store& shapes);

}  // namespace orthosdg::detail
