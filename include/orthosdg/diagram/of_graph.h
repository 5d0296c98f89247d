/// \file
/// Between shapes, graphs and diagrams. Header-only, diagram.h brings this; with `orthosdg::core`,
/// graph.h does.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram.h>
#include <orthosdg/graph.h>
#include <orthosdg/impl/diagram/diagram_builder.h>
#include <orthosdg/impl/mesh/graph_input.h>
#include <orthosdg/impl/mesh/mesh_reader.h>

#include <functional>
#include <vector>

namespace orthosdg {

/// The graph of all points, lines and rings of the shapes.
inline Graph build_graph(const std::vector<Shape>& shapes,
                         const std::function<void(double)>& progress = {}) {
  Graph graph;
  detail::Bulk_builder(graph, detail::input_of(shapes), progress).build();
  return graph;
}

/// One shape for each input site of a range, so that origins name positions in the range.
template <class Iterator>
std::vector<Shape> shapes_of_sites(Iterator first, Iterator last) {
  const auto point = [](const auto& p) {
    return Point{CGAL::to_double(p.x()), CGAL::to_double(p.y())};
  };
  std::vector<Shape> shapes;
  for (; first != last; ++first) {
    const auto& site = *first;
    Shape& shape = shapes.emplace_back();
    if (site.is_point()) shape.points = {point(site.point())};
    if (site.is_segment()) shape.lines = {{point(site.source()), point(site.target())}};
  }
  return shapes;
}

/// The diagram of any CGAL::Segment_Delaunay_graph_2. Given the shapes that the graph was built
/// from, it also knows origins, insides and shape cells; it throws std::invalid_argument if the
/// graph lacks a part of them.
template <class Any_graph, class = typename Any_graph::Geom_traits>
Diagram make_diagram(const Any_graph& graph, const std::vector<Shape>& shapes = {}) {
  return detail::diagram_of_mesh(detail::Mesh_reader<Any_graph>(graph).read(), shapes);
}

}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
