#pragma once

#include <orthosdg/engine/input.h>
#include <orthosdg/geometry/box.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::engine {

/// Told the current task and the share of it that is done. Returning false cancels the job.
/// Like the callbacks of an Output, it is called by one thread at a time, but by any of the job's.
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

  /// At most the cores that the process may use, which is also the default.
  std::optional<unsigned> threads;
  std::optional<std::size_t> tile_segments;

  // For cells.
  std::optional<double> max_distance;
  std::optional<Input> within;

  // For borders and medial axes.
  std::optional<double> below;

  // For critical area.
  std::vector<double> radii;
  std::optional<double> peak;
  std::optional<double> density;

  // For centre lines.
  std::optional<double> min_branch;
  bool main = false;
  bool extend = false;
  std::optional<double> simplify;
  bool connect = false;
  std::optional<double> min_width = {};

  // For cells, instead of `within`.
  std::optional<Input> enclosures = {};

  // For medial axes, in degrees.
  std::optional<double> min_angle = {};

  // For critical area by net: a chip's conductors with the vias between them, as
  // Read_options::layer.
  std::vector<std::string> stack = {};
};

}  // namespace orthosdg::engine
