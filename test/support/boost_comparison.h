// A diagram of Boost.Polygon's type in a form that does not depend on the order of its edges.
#pragma once

#include <boost/polygon/voronoi.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <tuple>
#include <vector>

namespace orthosdg::test {

/// The first link that breaks Boost's conventions, or nothing.
template <class Diagram>
std::string broken_link(const Diagram& diagram) {
  std::size_t around_cells = 0;
  std::size_t around_vertices = 0;
  std::size_t with_start = 0;
  for (const auto& edge : diagram.edges()) {
    const auto place = static_cast<std::size_t>(&edge - diagram.edges().data());
    if (edge.twin() != &diagram.edges()[place ^ 1]) return "twins are not neighbours";
    if (edge.next()->prev() != &edge || edge.next()->cell() != edge.cell()) return "next and prev";
    if (edge.next()->vertex0() != edge.vertex1())
      return "an edge does not start where the last ended";
    if (edge.is_finite() && edge.vertex0() == edge.vertex1()) return "an edge is a loop";
    with_start += edge.vertex0() != nullptr ? 1 : 0;
  }
  for (const auto& cell : diagram.cells()) {
    if (cell.is_degenerate()) continue;
    if (cell.incident_edge()->cell() != &cell) return "a cell's edge";
    for (auto* edge = cell.incident_edge(); ++around_cells, edge->next() != cell.incident_edge();)
      edge = edge->next();
  }
  for (const auto& vertex : diagram.vertices()) {
    if (vertex.is_degenerate() || vertex.incident_edge()->vertex0() != &vertex)
      return "a vertex's edge";
    for (auto* edge = vertex.incident_edge();
         ++around_vertices, edge->rot_next() != vertex.incident_edge();)
      edge = edge->rot_next();
  }
  return around_cells == diagram.num_edges() && around_vertices == with_start
             ? ""
             : "an edge is in no cycle";
}

/// The first cell whose edges differ in two diagrams, or nothing. Their vertices may be `share` of
/// their size apart, or of `size` if that is more.
template <class Diagram>
std::string first_difference_of_edges(const Diagram& a, const Diagram& b, double size,
                                      double share = 1e-11) {
  if (a.num_cells() != b.num_cells()) return "the number of cells";
  const auto rim_of = [](const Diagram& diagram, std::size_t cell) {
    std::vector<const typename Diagram::edge_type*> rim;
    for (auto* edge = diagram.cells()[cell].incident_edge();
         edge != nullptr && (rim.empty() || edge != rim[0]); edge = edge->next())
      rim.push_back(edge);
    return rim;
  };
  const auto are_alike = [&](const auto* first, const auto* second) {
    const auto facts = [](const Diagram& diagram, const auto* edge) {
      return std::tuple(edge->twin()->cell() - diagram.cells().data(), edge->is_primary(),
                        edge->is_linear(), edge->vertex0() == nullptr);
    };
    if (facts(a, first) != facts(b, second)) return false;
    const auto* const p = first->vertex0();
    const auto* const q = second->vertex0();
    return p == nullptr || std::hypot(p->x() - q->x(), p->y() - q->y()) <=
                               share * std::max(size, std::hypot(p->x(), p->y()));
  };
  for (std::size_t i = 0; i < a.num_cells(); ++i) {
    const auto first = rim_of(a, i);
    auto second = rim_of(b, i);
    bool is_same = first.empty() && second.empty();
    for (std::size_t turns = second.size(); turns > 0 && !is_same; --turns) {
      std::rotate(second.begin(), second.begin() + 1, second.end());
      is_same = std::equal(first.begin(), first.end(), second.begin(), second.end(), are_alike);
    }
    if (!is_same) return "the edges of cell " + std::to_string(i);
  }
  return a.num_vertices() == b.num_vertices() ? "" : "the number of vertices";
}

/// The same, and the cells must name the same sources.
template <class Diagram>
std::string first_difference(const Diagram& a, const Diagram& b, double size,
                             double share = 1e-11) {
  for (std::size_t i = 0; i < std::min(a.num_cells(), b.num_cells()); ++i) {
    if (a.cells()[i].source_index() != b.cells()[i].source_index() ||
        a.cells()[i].source_category() != b.cells()[i].source_category())
      return "the source of cell " + std::to_string(i);
  }
  return first_difference_of_edges(a, b, size, share);
}

}  // namespace orthosdg::test
