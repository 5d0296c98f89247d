// From shapes to diagrams. Where shapes overlap, the area goes to the smallest.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include "engine/diagrams/mesh_building.h"

#include <vector>

namespace orthosdg::detail {

struct Computation : Graph_figures {
  /// Empty unless requested.
  Diagram diagram;
};

Computation compute(const std::vector<Shape>& shapes, const Diagram_options& options,
                    Request request, const Reporter& reporter);

Diagram compute_diagram(const std::vector<Shape>& shapes, const Diagram_options& options = {},
                        Supervision supervision = {Reporter({})});

/// Without origins or insides.
Diagram compute_bare_diagram(const std::vector<Segment>& sites, Supervision supervision);

/// No Voronoi vertex is placed yet.
Mesh compute_bare_mesh(const std::vector<Shape>& shapes);

/// As make_inner_diagram.
Diagram compute_inner_diagram(const Shape& shape, Supervision supervision);

}  // namespace orthosdg::detail
