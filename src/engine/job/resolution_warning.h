#pragma once

#include <orthosdg/engine/summary.h>

#include "engine/coordinates/workspace.h"

#include <optional>
#include <string>

namespace orthosdg::detail {

/// For a box so large that its resolution is coarser than the usual detail of the shapes, as when
/// one of them stands at a NoData value. It names the farthest shape.
std::optional<engine::Warning> resolution_warning(const Workspace& workspace,
                                                  const Shape_store& shapes,
                                                  const std::string& name);

}  // namespace orthosdg::detail
