// Brings shapes from degrees to metres, and keeps which of them touch.
#pragma once

#include "engine/coordinates/projection.h"
#include "layout/units.h"
#include "store/shape_store.h"

namespace orthosdg::detail {

/// Projects shapes whose edges are straight in longitude and latitude, as RFC 7946 has them. Their
/// images are curved, and are followed by chords as `bending` allows.
///
/// A corner that lies on another edge becomes a corner of that edge, and one that a chord might
/// pass on the wrong side gets a point of the edge beside it. So shapes that touch still touch, and
/// those that are apart stay apart. The shapes are in the units of their file.
Shape_store with_edges_followed(const Shape_store& shapes, const io::Units& units,
                                const Projection& projection, const Bending& bending);

}  // namespace orthosdg::detail
