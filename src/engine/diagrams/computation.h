// From shapes to diagrams. Where shapes overlap, the area goes to the smallest.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include "engine/diagrams/mesh_building.h"

#include <vector>

namespace orthosdg::detail {

struct Computation : Graph_figures {
  /// Empty unless requested, or if the graph is not valid.
  Diagram diagram;
};

Computation compute(const std::vector<Shape>& shapes, const Diagram_options& options,
                    Request request, const Reporter& reporter);

// The functions below serve as parts of a job. They ask its reporter whether to go on, and tell it
// no share of their own.

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_options& options = {},
                        const Reporter& reporter = Reporter({}));

/// Without origins or insides.
Diagram compute_bare_diagram(const std::vector<Segment>& sites, const Reporter& reporter);

/// No Voronoi vertex is placed yet.
Mesh compute_bare_mesh(const std::vector<Shape>& shapes);

/// As make_inner_diagram.
Diagram compute_inner_diagram(const Shape& shape, const Reporter& reporter);

}  // namespace orthosdg::detail
