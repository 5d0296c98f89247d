/// \file
/// The options of all jobs. docs/command.md has their defaults.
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
  /// The box to draw in; for critical area, the window to measure.
  std::optional<Box> clip;
  /// How far a polyline may stray from its arc.
  std::optional<double> tolerance;
  /// Checks the graph with generic predicates, and the result against brute force.
  bool verify = false;
  /// For medial axes and centre lines: those of the free space, not of the polygons.
  bool outside = false;
  /// Watches the job, and can cancel it.
  Progress progress;
  /// Refuses flawed input, which otherwise gets warnings.
  bool strict = false;
  /// The coordinates are longitude and latitude on WGS 84.
  bool geographic = false;
  /// The coordinates are planar, even if they look like degrees.
  bool planar = false;

  /// The most threads to use. The cores that the process may use are the limit and the default.
  std::optional<unsigned> threads;
  /// The size of a tile, which changes time and memory.
  std::optional<std::size_t> tile_segments;

  /// For cells: keeps the area within this distance of its shape.
  std::optional<double> max_distance;
  /// For cells: keeps the area that these polygons cover.
  std::optional<Input> within;

  /// For borders and medial axes: keeps the parts where the gap or the width is less than this.
  std::optional<double> below;

  /// For critical area: the radii of the defects to measure it for.
  std::vector<double> radii;
  /// For critical area: the most common radius of a defect.
  std::optional<double> peak;
  /// For critical area: the defects in a unit of area, which gives a yield.
  std::optional<double> density;

  /// For centre lines: prunes the branches shorter than this, instead of by the local width.
  std::optional<double> min_branch;
  /// For centre lines: keeps one path from end to end of each polygon.
  bool main = false;
  /// For centre lines: continues their ends to the outline.
  bool extend = false;
  /// For centre lines: drops points, moving the line by at most this.
  std::optional<double> simplify;
  /// For centre lines: takes polygons that touch as one.
  bool connect = false;
  /// For centre lines: leaves out what is narrower than this.
  std::optional<double> min_width = {};

  /// For cells, instead of `within`: each of these is shared among the shapes that reach into it.
  std::optional<Input> enclosures = {};

  /// For medial axes: keeps the parts whose two nearest points are at least this many degrees
  /// apart.
  std::optional<double> min_angle = {};

  /// For critical area by net: a chip's conductors with the vias between them, each named as in
  /// Read_options::layer.
  std::vector<std::string> stack = {};

  /// For offsets: that of each pass. It is outwards if positive, and inwards if negative.
  std::vector<double> distance = {};
  /// For offsets, instead: passes at this distance, at twice that, and so on.
  std::optional<double> step = {};
  /// How many. Inwards the default is all that leave anything.
  std::optional<std::size_t> count = {};
  /// For offsets: takes each shape alone, and not their union.
  bool each = false;
  /// For offsets of each shape alone: the property that holds its distance.
  std::optional<std::string> distance_from = {};
  /// For offsets: keeps each shape's passes within its own cell.
  bool apart = false;
  /// For offsets: no chord comes nearer to the shapes than the distance.
  bool conservative = false;
  /// As `distance_from`, but with the distances themselves; NaN for none. The command lacks it.
  std::optional<std::vector<double>> distance_by_shape = {};

  /// Rounds the coordinates of results to so many decimals, but not for critical area or diagram().
  std::optional<unsigned> decimals = {};

  /// For critical area, instead of `stack`: the path of a KLayout technology file.
  std::optional<std::string> tech = {};
  /// For critical area: the layers whose texts in the top cell name the nets, such as "68/5". With
  /// "68/5=NAME" they are those of that conductor.
  std::vector<std::string> labels = {};
  /// For critical area: the path of a CSV file to write, with every pair that has a share.
  std::optional<std::string> pairs = {};
  /// For critical area: how many of the worst pairs are marked.
  std::optional<std::size_t> hot_spots = {};
  /// For critical area: above the peak, the density of radii falls with this power of the radius.
  std::optional<double> power = {};
  /// For critical area: no defect has a larger radius.
  std::optional<double> largest = {};
  /// For critical area: "NAME=D" for each conductor whose density is not `density`.
  std::vector<std::string> layer_density = {};

  /// For medial axes: keeps the parts where the width is more than this.
  std::optional<double> above = {};
  /// For medial axes: gives one result for each connected place, and not for each edge.
  bool by_place = false;

  /// For centre lines: keeps only those that join these points, and runs them out to each.
  std::optional<Input> through = {};
};

}  // namespace orthosdg::engine