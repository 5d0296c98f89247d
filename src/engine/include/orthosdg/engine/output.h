#pragma once

#include <orthosdg/geometry/shape.h>

#include <array>
#include <functional>
#include <optional>
#include <string>

namespace orthosdg::engine {

/// A Voronoi edge, or a part of one, inside the box.
struct Line {
  Polyline points;
  /// Whose cells lie to the left and to the right.
  std::array<Index, 2> shapes;
  /// The least distance to the input.
  double clearance;
};

/// Where results go as they come: to a file, to callbacks, to both or nowhere.
struct Output {
  /// The extension names the format.
  std::optional<std::string> path;
  std::function<void(const Line& line)> on_line;
  /// Called for every shape in order; the cell may be empty.
  std::function<void(Index shape, const Multi_polygon& cell)> on_cell;
};

/// For a signal handler: removes the temporary files of the outputs that are being written.
void remove_unfinished_files() noexcept;

}  // namespace orthosdg::engine
