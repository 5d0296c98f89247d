// From shapes to diagrams, under a job's supervision. Where shapes overlap, the area goes to the
// smallest.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>
#include <orthosdg/impl/mesh/mesh_builder.h>

#include "engine/diagrams/reporter.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// What a job asks of each graph that it builds.
struct Supervision {
  /// For a part of the job that has no share to tell, and only asks whether to go on.
  Graph_watch quiet_watch() const;

  const Reporter& reporter;
  /// Checking a graph may throw Failed_check.
  bool verify = false;
};

struct Graph_figures {
  std::size_t sites = 0;
  /// Of building the graph alone, as is generic_calls.
  double seconds = 0;
  std::uint64_t generic_calls = 0;
};

struct Computation : Graph_figures {
  Diagram diagram;
};

/// It reports its progress. Without a request it builds only the graph.
Computation compute(const std::vector<Shape>& shapes, const std::optional<Diagram_request>& request,
                    Supervision supervision);

// The functions below serve as parts of a job, and tell its reporter no share of their own.

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_request& request,
                        Supervision supervision = {Reporter({})});

/// All edges, without origins or insides.
Diagram compute_bare_diagram(const std::vector<Segment>& sites, Supervision supervision);

/// As make_inner_diagram.
Diagram compute_inner_diagram(const Shape& shape, Supervision supervision);

}  // namespace orthosdg::detail
