#pragma once

#include "engine/coordinates/workspace.h"

namespace orthosdg::detail {

/// Throws engine::Error if the input's CRS has angles of another kind.
void require_degrees(const Statistics& input, const std::string& name);

/// For a job with Options::geographic. The default box grows to hold the polygons `within`. Throws
/// engine::Error.
Workspace::Pointer degree_workspace(Statistics statistics, const engine::Options& options,
                                    const std::vector<Polygon>& within, Result_area area);

}  // namespace orthosdg::detail
