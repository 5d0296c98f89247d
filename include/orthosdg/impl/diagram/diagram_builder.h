// From a mesh to a Diagram, and what the other internals read of one.
#pragma once

#include <orthosdg/diagram.h>
#include <orthosdg/impl/diagram/diagram_request.h>
#include <orthosdg/impl/diagram/edge_curve.h>
#include <orthosdg/impl/diagram/flaw_list.h>
#include <orthosdg/impl/mesh/mesh.h>

#include <vector>

namespace orthosdg::detail {

inline const Site_table& table_of(const Diagram& diagram) { return diagram.data().table; }
inline const Diagram_notes& notes_of(const Diagram& diagram) { return diagram.data().notes; }

ORTHOSDG_BEGIN_LINKED

/// All that a Diagram holds. The mesh must be that of the shapes; without shapes, the diagram has
/// no origins and no owners. Throws std::invalid_argument if the mesh lacks a part of them.
Diagram_data diagram_data_of(Mesh mesh, const std::vector<Shape>& shapes, On_flaw on_flaw,
                             const Diagram_request& request);

ORTHOSDG_END_LINKED

inline Diagram diagram_of_mesh(Mesh mesh, const std::vector<Shape>& shapes,
                               On_flaw on_flaw = On_flaw::refuse,
                               const Diagram_request& request = {}) {
  return Diagram(diagram_data_of(std::move(mesh), shapes, on_flaw, request));
}

}  // namespace orthosdg::detail
