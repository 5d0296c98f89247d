#pragma once

#include <orthosdg/graph.h>
#include <orthosdg/impl/diagram/flawed_shapes.h>
#include <orthosdg/impl/mesh/mesh_builder.h>
#include <orthosdg/impl/mesh/mesh_reader.h>

#include <functional>
#include <utility>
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

/// With On_flaw::resolve, overlapping area goes to the smallest polygon, polygons without area
/// are left out, and no function on the diagram throws Shape_error. Diagram::flaws() lists the
/// cases.
inline Diagram make_diagram(const std::vector<Shape>& shapes, On_flaw on_flaw) {
  if (on_flaw == On_flaw::refuse) return detail::diagram_of_mesh(detail::mesh_of(shapes), shapes);
  const detail::Shapes_with_area kept(shapes, detail::mesh_of);
  Diagram diagram = detail::diagram_of_mesh(detail::mesh_of(kept.shapes()), kept.shapes(), on_flaw);
  for (const Flaw& flaw : kept.flaws())
    detail::Diagram_access::notes(diagram).flaws.push_back(flaw);
  return diagram;
}

inline Diagram make_diagram(const std::vector<Shape>& shapes) {
  return make_diagram(shapes, On_flaw::refuse);
}

/// A diagram whose inside is all that the shape's polygons cover, with no wall left within it where
/// they cross themselves. Its medial axis is the shape's own, whatever else overlaps the shape.
inline Diagram make_inner_diagram(const Shape& shape) {
  return detail::inner_diagram(shape, [](const std::vector<Shape>& shapes) {
    return make_diagram(shapes, On_flaw::resolve);
  });
}

}  // namespace orthosdg
