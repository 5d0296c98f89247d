/// \file
/// What try_construct_voronoi() finds wrong with its input.
#pragma once

#include <array>
#include <cstddef>

namespace orthosdg {

/// Two inputs that meet other than at their ends, or one that has a bad coordinate.
struct Voronoi_problem {
  /// What can be wrong. Voronoi_options::split_at_touches accepts `touch` and `overlap`.
  enum class Kind {
    cross,          ///< Two segments meet in one point, which is inside both.
    touch,          ///< They meet in one point, which is inside one and an end or all of the other.
    overlap,        ///< Two segments share a stretch, and are not the same.
    bad_coordinate  ///< No finite double equals a coordinate. Both indexes name its input.
  };

  /// What is wrong.
  Kind kind;
  /// As source_index() would give them, the lesser first.
  std::array<std::size_t, 2> source_indexes;
};

}  // namespace orthosdg
