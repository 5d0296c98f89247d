#pragma once

#include "engine/coordinates/workspace.h"

namespace orthosdg::detail {

/// For a job with Options::geographic. The default box grows to hold the polygons `within`. Throws
/// engine::Error.
Workspace::Pointer degree_workspace(Statistics statistics, const engine::Options& options,
                                    const std::vector<Polygon>& within, Result_area area);

}  // namespace orthosdg::detail
