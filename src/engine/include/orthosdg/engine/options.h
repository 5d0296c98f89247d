#pragma once

#include <orthosdg/engine/input.h>
#include <orthosdg/geometry/box.h>

#include <functional>
#include <optional>
#include <string_view>

namespace orthosdg::engine {

/// Told the current task and the share of it that is done. Returning false cancels the job.
using Progress = std::function<bool(std::string_view task, double share)>;

/// Each member is the command's option of that name. Lengths are in the input's units, or with
/// `geographic` in metres. A job passes over those that are not its own.
struct Options {
  std::optional<Box> clip;
  std::optional<double> tolerance;
  bool verify = false;
  bool outside = false;
  Progress progress;
  bool strict = false;
  bool geographic = false;
  bool planar = false;

  // For cells.
  std::optional<double> max_distance;
  std::optional<Input> within;

  // For borders.
  std::optional<double> below;

  // For centre lines.
  std::optional<double> min_branch;
  bool main = false;
  bool extend = false;
  std::optional<double> simplify;
};

}  // namespace orthosdg::engine
