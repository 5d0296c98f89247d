// The only way into the graph library, so that all else compiles without CGAL's graph.
#pragma once

#include <orthosdg/impl/mesh/mesh.h>

#include "engine/diagrams/reporter.h"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

struct Request {
  bool verify = false;
  bool diagram = false;
};

/// What a job asks of the further graphs that it builds, beside those of its tiles.
struct Supervision {
  /// It is only asked whether to go on.
  const Reporter& reporter;
  bool verify = false;
};

struct Graph_figures {
  std::size_t sites = 0;
  /// Of building the graph alone, as is generic_calls.
  double seconds = 0;
  std::uint64_t generic_calls = 0;
};

/// The mesh is empty if nothing is requested. Verifying may throw Failed_check.
Mesh build_mesh(const std::vector<Shape>& shapes, Request request, const Reporter& reporter,
                Graph_figures& figures);

/// A point has equal ends. No Voronoi vertex is placed yet.
Mesh build_mesh(const std::vector<Segment>& sites, Supervision supervision);

/// With CGAL's default traits and range insertion, which may crash or hang.
Mesh build_mesh_with_stock_traits(const std::vector<Shape>& shapes, Graph_figures& figures);

}  // namespace orthosdg::detail
