// The one way into the graph library, so that the jobs compile without CGAL's graph.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include "engine/reporter.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

struct Request {
  bool verify = false;
  bool diagram = false;
  On_flaw on_flaw = On_flaw::refuse;
};

struct Computation {
  std::size_t sites = 0;
  /// Of build_graph alone, as is generic_calls.
  double seconds = 0;
  std::uint64_t generic_calls = 0;
  std::optional<bool> is_valid;
  /// Empty unless requested, or if the graph is not valid.
  Diagram diagram;
};

Computation compute(const std::vector<Shape>& shapes, Request request, const Reporter& reporter);

Diagram compute_inner_diagram(const Shape& shape);

/// compute() with CGAL's default traits and range insertion, which may crash or hang.
Computation compute_with_stock_traits(const std::vector<Shape>& shapes);

}  // namespace orthosdg::detail
