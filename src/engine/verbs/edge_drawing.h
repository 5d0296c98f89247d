// What the verbs that write edges have in common.
#pragma once

#include "engine/verbs/drawer.h"
#include "engine/verbs/typed_verb.h"

#include <numeric>
#include <vector>

namespace orthosdg::detail {

inline std::vector<Index> all_edges_of(const Diagram& diagram) {
  std::vector<Index> edges(diagram.edges().size());
  std::iota(edges.begin(), edges.end(), 0);
  return edges;
}

/// number_of(shape) gives the input's number for one of the diagram's.
template <class Number_of>
void renumber(std::vector<io::Drawn_edge>& lines, const Number_of& number_of) {
  for (io::Drawn_edge& line : lines) {
    line.shapes = {number_of(line.shapes[0]), number_of(line.shapes[1])};
    if (line.feature != no_index) line.feature = line.shapes[0];
  }
}

/// `is_alone` says that the basis has only the edge's shape.
inline void check_drawn_edge(const Check_basis& basis, const io::Drawn_edge& edge, bool is_alone) {
  check_edge(basis, edge);
  if (edge.path.radii.empty()) return;
  check_axis(basis, edge.path,
             {edge.feature, is_alone ? 0 : edge.feature, basis.options.above.value_or(0),
              basis.options.below.value_or(HUGE_VAL)});
}

/// Draws the tile's own among the edges. The lines have the input's numbers for their shapes.
inline Drawn_edges draw_own_edges(const Tile_diagram& tile, const std::vector<Index>& edges,
                                  Edge_role role) {
  const Job_context& job = tile.job;
  Drawn_edges drawn = job.workspace.drawer().edges(
      job, tile.diagram, {edges, role, [&](const Diagram::Edge& edge) { return tile.owns(edge); }});
  renumber(drawn.lines, [&](Index shape) { return tile.input.number_of(shape); });
  if (job.options.verify) {
    for (const io::Drawn_edge& line : drawn.lines) check_drawn_edge(job.check_basis(), line, false);
  }
  return drawn;
}

}  // namespace orthosdg::detail
