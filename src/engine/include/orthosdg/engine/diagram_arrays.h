/// \file
/// The structure of a diagram, as engine::diagram returns it.
#pragma once

#include <orthosdg/engine/summary.h>

#include <array>
#include <cstdint>
#include <vector>

namespace orthosdg::engine {

/// A whole diagram in the input's coordinates. Its arrays refer to each other by position, and
/// no_index means infinity or none.
struct Diagram_arrays {
  /// The Voronoi vertices.
  std::vector<Point> vertices;
  /// For each vertex, its distance to the input.
  std::vector<double> clearances;

  /// The two ends of each site. A point has equal ends.
  std::vector<std::array<Point, 2>> sites;
  /// The first shape that each site lies on.
  std::vector<Index> site_shapes;

  /// For each edge, the vertices at which it starts and ends.
  std::vector<std::array<Index, 2>> edge_vertices;
  /// For each edge, the sites to its left and to its right.
  std::vector<std::array<Index, 2>> edge_sites;
  /// For each edge, the shapes whose cells lie to its left and to its right.
  std::vector<std::array<Index, 2>> edge_shapes;
  /// For each edge, 0 if it lies between a segment and its own endpoint.
  std::vector<std::uint8_t> is_primary;
  /// For each edge, 1 if it lies inside a polygon.
  std::vector<std::uint8_t> is_interior;

  /// For each line that went to the output, the edge that it is a part of.
  std::vector<Index> edge_of_line;

  /// The summary that the other jobs return.
  Summary summary;
};

}  // namespace orthosdg::engine
