// Brings shapes from degrees onto a map, and keeps which of them touch.
#pragma once

#include "engine/coordinates/statistics.h"
#include "engine/globe/conformal_map.h"
#include "store/shape_store.h"

#include <optional>

namespace orthosdg::detail {

/// The same shapes with no jump at the antimeridian, still in the file's units. A corner that
/// misses the antimeridian or a pole by the rounding of its last digits is put there.
Shape_store unwrapped_shapes(const Shape_store& shapes, const io::Units& units,
                             const Unwrapping& unwrapping);

struct Edge_accuracy {
  /// The job's, in metres. Edges take a share of it.
  double tolerance;
  /// If set, an edge that is far from this box of degrees may stray by a share of that distance.
  std::optional<Box> box;
};

/// Projects unwrapped shapes whose edges are straight in longitude and latitude, as RFC 7946 has
/// them. Their images are curved, and are followed by chords: to the tolerance, and to an eighth of
/// the gap to anything else. Each path keeps its place. Throws engine::Error, before any work, if
/// that would take an absurd number of points.
///
/// A corner that lies on another edge becomes a corner of that edge, and one that is near gets a
/// point of the edge beside it. So shapes that touch still touch, and those that are apart stay
/// apart.
Shape_store with_edges_followed(const Shape_store& shapes, const Statistics& input,
                                const Conformal_map& map, const Edge_accuracy& accuracy);

}  // namespace orthosdg::detail
