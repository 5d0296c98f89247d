#pragma once

#include <orthosdg/engine/options.h>

#include "format/results.h"

#include <vector>

namespace orthosdg::detail {

/// Joins the edges of a medial axis that meet and have the same shape. The places come in the order
/// of their shapes, and then of their least points.
std::vector<io::Drawn_centerline> places_of(std::vector<io::Drawn_edge> edges,
                                            const engine::Options& options);

}  // namespace orthosdg::detail
