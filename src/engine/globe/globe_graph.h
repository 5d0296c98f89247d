// The Voronoi diagram on the sphere, read off that of the chart.
//
// An empty disc of the chart is an empty cap of the sphere, so the two diagrams have the same
// vertices and edges. Only their places differ, and the sphere has a far side too (far_side.h).
#pragma once

#include <orthosdg/impl/cells/border_arcs.h>

#include "engine/globe/chart.h"
#include "engine/globe/globe_curve.h"

#include <array>
#include <functional>
#include <vector>

namespace orthosdg::detail {

struct Globe_arc {
  Globe_curve curve;
  /// At its source and its target. The second is never less.
  std::array<double, 2> parameters;
  std::array<Index, 2> nodes;
  /// To its left and its right.
  std::array<Index, 2> sites;
  std::array<Index, 2> shapes;
  bool is_primary;
  bool is_interior;
  /// It lies on a segment that two shapes share, and is as straight in degrees as that.
  bool is_wall = false;
  /// In a tile: it goes with this one.
  bool is_own = true;
};

/// Without the far side, an edge that goes to infinity ends at its half-plane.
enum class Globe_part : std::uint8_t { near_side, all };

/// Arcs that meet have one node there, and so the very same point.
struct Globe_graph {
  Station end_of(const Globe_arc& arc, std::size_t end) const {
    return {arc.parameters[end], nodes[arc.nodes[end]]};
  }

  std::vector<Cap> nodes;
  std::vector<Globe_arc> arcs;
};

/// One arc for each of the edges, and then one for each of the far side. The first nodes are the
/// diagram's vertices, as far as the edges use them. For all of the globe, the diagram must have
/// all its edges.
Globe_graph graph_of_edges(const Chart& chart, const Diagram& diagram,
                           const std::vector<Index>& edges, Globe_part part);

/// The arcs of Border_arcs, each with one shape on either side. The far side comes whole.
Globe_graph graph_of_borders(const Chart& chart, const Diagram& diagram, double resolution,
                             Globe_part part, Visited_edges visited,
                             const std::function<bool(const Curve&)>& is_own = {});

inline Segment segment_of(const Diagram& diagram, Index site) {
  return {diagram.sites()[site].source, diagram.sites()[site].target};
}

}  // namespace orthosdg::detail
