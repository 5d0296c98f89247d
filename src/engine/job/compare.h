#pragma once

#include <orthosdg/engine.h>

#include <optional>

namespace orthosdg::engine {

/// Agreement and speed against CGAL's stock traits. It forks, because those can crash or hang, so
/// it is for the command alone and its header is not installed.
Summary compare(const Input& input, std::optional<double> timeout_seconds,
                const Progress& progress);

}  // namespace orthosdg::engine
