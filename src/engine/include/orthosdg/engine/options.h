#pragma once

#include <orthosdg/geometry/box.h>

#include <functional>
#include <optional>
#include <string_view>

namespace orthosdg::engine {

/// Told the current task and the share of it that is done. Returning false cancels the job.
using Progress = std::function<bool(std::string_view task, double share)>;

/// Each member is the command's option of that name. Lengths are in the input's units.
struct Options {
  std::optional<Box> clip;
  std::optional<double> tolerance;
  bool verify = false;
  bool outside = false;
  Progress progress;
};

}  // namespace orthosdg::engine
