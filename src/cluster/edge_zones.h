// In degrees, how an edge is followed depends on what lies beside it, also far from a region that
// it crosses. So a region asks for those shapes too, and gets the chords of one machine.
#pragma once

#include "engine/coordinates/workspace.h"
#include "engine/tiling/zone.h"
#include "store/shape_block.h"

#include <vector>

namespace orthosdg::detail {

/// A zone around each edge that meets the reach or its halo. The blocks are as their file has them.
std::vector<Zone> zones_along_edges(const std::vector<Shape_block>& blocks,
                                    const Workspace& workspace, const Box& reach,
                                    const std::vector<Zone>& halo);

}  // namespace orthosdg::detail
