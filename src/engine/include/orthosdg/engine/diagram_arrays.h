#pragma once

#include <orthosdg/engine/summary.h>

#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::engine {

/// A whole diagram in the input's coordinates. Its arrays refer to each other by position, and
/// no_index means infinity or none.
struct Diagram_arrays {
  std::vector<Point> vertices;
  std::vector<double> clearances;

  /// A point has equal ends.
  std::vector<std::array<Point, 2>> sites;
  /// The first shape that each site lies on.
  std::vector<Index> site_shapes;

  // By edge, as in Diagram::Edge.
  std::vector<std::array<Index, 2>> edge_vertices;
  std::vector<std::array<Index, 2>> edge_sites;
  std::vector<std::array<Index, 2>> edge_shapes;
  std::vector<std::uint8_t> is_primary;
  std::vector<std::uint8_t> is_interior;

  /// For each line that went to the output.
  std::vector<Index> edge_of_line;

  Summary summary;
};

}  // namespace orthosdg::engine
