// From shapes to diagrams, under a job's supervision. Where shapes overlap, the area goes to the
// smallest.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>
#include <orthosdg/impl/mesh/mesh_builder.h>

#include "engine/diagrams/reporter.h"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// What a job asks of each graph that it builds.
struct Supervision {
  /// For a graph that is one step of a larger task: it reports no progress of its own, and only
  /// asks whether to go on.
  Graph_watch quiet_watch() const;

  const Reporter& reporter;
  /// Checking a graph may throw Failed_check.
  bool verify = false;
};

struct Graph_figures {
  /// The vertices of the graph.
  std::size_t sites = 0;
  /// The time and the fallbacks count building the graph, and not the diagram.
  double seconds = 0;
  std::uint64_t generic_calls = 0;
};

/// For a summary: rounded up to a microsecond, so that it is never 0.
inline double shown_seconds(double seconds) { return std::ceil(seconds * 1e6) / 1e6; }

struct Computation : Graph_figures {
  Diagram diagram;
};

/// Builds the graph and its diagram, and reports its progress. Without a request it builds only the
/// graph.
Computation compute(const std::vector<Shape>& shapes, const std::optional<Diagram_request>& request,
                    Supervision supervision);

// The functions below are steps of a larger task, so they report no progress, but can be stopped.

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_request& request,
                        Supervision supervision);

/// All edges, without origins or insides.
Diagram compute_bare_diagram(const std::vector<Segment>& sites, Supervision supervision);

/// The diagram for one shape's own inner axis, as make_inner_diagram gives it.
Diagram compute_inner_diagram(const Shape& shape, Supervision supervision);

}  // namespace orthosdg::detail
