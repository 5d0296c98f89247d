/// \file
/// Where the results of a job go.
#pragma once

#include <orthosdg/engine/summary.h>
#include <orthosdg/geometry/offset_region.h>
#include <orthosdg/geometry/shape.h>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::engine {

/// A connected part of what the filters leave of a medial axis.
struct Place {
  /// They count from 0, in the order in which they come.
  Index number;
  double least_width;     ///< Twice the least clearance.
  double greatest_width;  ///< Twice the greatest.
};

/// An edge, a border or one path of a centre line, as far as it is inside the box.
struct Line {
  /// Its course, with arcs followed to Options::tolerance.
  Polyline points;
  /// Whose cells lie to the left and to the right; no_index twice for a route in the free space.
  std::array<Index, 2> shapes;
  /// The least distance to the input.
  double clearance;
  /// For medial axes and centre lines: that distance at each point.
  std::vector<double> radii;
  /// For borders and hot spots: where the two shapes come closest.
  std::optional<std::array<Point, 2>> nearest;
  /// For a hot spot: its share of the average critical area.
  double critical_area = 0;
  /// For an edge: the sites to its left and to its right, each by its two ends. A point has equal
  /// ends.
  std::optional<std::array<std::array<Point, 2>, 2>> sites = {};
  /// False for an edge between a segment and its own endpoint.
  bool is_primary = true;
  /// For a hot spot: the parts of the border where most of its risk lies.
  std::vector<Polyline> stretches = {};
  /// For a hot spot of a stack, whose `shapes` are nets: its place in Summary::by_layer().
  Index layer = 0;
  /// For a hot spot with Options::labels: the names of its two nets, or nothing for one without.
  std::array<std::string, 2> names = {};
  /// With Options::by_place: the place that this path is a part of.
  std::optional<Place> place = {};
};

/// One pass of an offset.
struct Offset {
  /// With Options::each or Options::apart, whose it is. For the union it is no_index.
  Index shape;
  /// Its place among the distances.
  Index pass;
  /// NaN for a shape that has none.
  double distance;
  /// Valid, and empty if nothing is left.
  Multi_polygon polygons;
  /// With Output::wants_arcs: the same with its true arcs. A piece that lies on a border, is cut by
  /// the box or is in degrees is straight, with NaN for its site and no_index for its shape.
  std::vector<Offset_region> regions;
};

/// Where results go as they come: to a file, to callbacks, to both or nowhere.
struct Output {
  /// The extension names the format. "-" is GeoJSON on standard output.
  std::optional<std::string> path;
  /// Called for every line, by the jobs whose results are lines.
  std::function<void(const Line& line)> on_line;
  /// Called for every shape in order; the cell may be empty.
  std::function<void(Index shape, const Multi_polygon& cell)> on_cell;
  /// Instead of on_cell, with Options::enclosures. An enclosure that no shape reaches into comes
  /// whole, with the shape no_index.
  std::function<void(Index shape, Index enclosure, const Multi_polygon& cell)> on_enclosed_cell =
      {};
  /// Called with the job's summary once all is written, just before the file replaces an older one.
  /// If it throws, the older one stays.
  std::function<void(const Summary& summary)> on_summary = {};
  /// Called for every pass of an offset, in order; if they belong to shapes, shape by shape.
  std::function<void(const Offset& offset)> on_offset = {};
  /// Asks for Offset::regions. Unless each shape is taken alone, the job then runs in one piece.
  bool wants_arcs = false;
};

/// For a signal handler: removes the temporary files of the outputs that are being written.
void remove_unfinished_files() noexcept;

}  // namespace orthosdg::engine
