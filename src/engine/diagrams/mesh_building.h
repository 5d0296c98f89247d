// The only way into the graph library, so that all else compiles without CGAL's graph.
#pragma once

#include <orthosdg/diagram/mesh.h>

#include "engine/diagrams/reporter.h"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

struct Request {
  bool verify = false;
  bool diagram = false;
};

struct Graph_figures {
  std::size_t sites = 0;
  /// Of building the graph alone, as is generic_calls.
  double seconds = 0;
  std::uint64_t generic_calls = 0;
  /// False only if it was verified.
  bool is_valid = true;
};

/// The mesh is empty if neither it nor a verdict is requested, or if the graph is not valid.
Mesh build_mesh(const std::vector<Shape>& shapes, Request request, const Reporter& reporter,
                Graph_figures& figures);

/// A point has equal ends. No Voronoi vertex is placed yet. The reporter is only asked whether to
/// go on.
Mesh build_mesh(const std::vector<Segment>& sites, const Reporter& reporter);

/// With CGAL's default traits and range insertion, which may crash or hang.
Mesh build_mesh_with_stock_traits(const std::vector<Shape>& shapes, Graph_figures& figures);

}  // namespace orthosdg::detail
