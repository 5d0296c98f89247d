/// \file
/// The Voronoi diagram of some shapes as plain arrays, and its medial axes.
///
///     std::vector<orthosdg::Shape> shapes(1);
///     shapes[0].polygons.push_back({{{0, 0}, {9, 0}, {9, 2}, {0, 2}}, {}});
///     const orthosdg::Diagram diagram = orthosdg::make_diagram(shapes);
///     for (const orthosdg::Index edge : orthosdg::medial_axis(diagram))
///       draw(diagram.curve(diagram.edges()[edge]).polyline(0.01));
///
/// It also brings cells.h. Header-only it brings graph.h too, and with `orthosdg::core` a program
/// that uses a Graph includes that itself.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/diagram/curve.h>
#include <orthosdg/diagram/elements.h>
#include <orthosdg/diagram/flaw.h>
#include <orthosdg/diagram/origin.h>
#include <orthosdg/diagram/shape_error.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/impl/diagram/diagram_data.h>
#include <orthosdg/linkage.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg {

/// Which medial axis is meant.
enum class Side {
  inside,   ///< That of the polygons.
  outside,  ///< That of the free space around all shapes.
};

ORTHOSDG_BEGIN_LINKED

/// A Voronoi diagram of points and segments. See make_diagram().
///
/// Which sites are neighbours, what is inside and whose it is are all exact, for any finite
/// coordinates. No edge has zero length. Only the vertices are rounded. Threads may share it.
class Diagram {
 public:
  using Site = Diagram_site;      ///< A point, or a segment without its ends.
  using Vertex = Diagram_vertex;  ///< Where edges meet.
  using Edge = Diagram_edge;      ///< What parts the cells of two sites.

  /// The diagram of nothing.
  Diagram() = default;

  /// For the library. Users get a diagram from make_diagram().
  explicit Diagram(detail::Diagram_data data) : data_(std::move(data)) {}

  /// The input's points and segments, each once, cut where they meet.
  const std::vector<Site>& sites() const { return data_.table.sites; }
  /// The Voronoi vertices, in no promised order.
  const std::vector<Vertex>& vertices() const { return data_.vertices; }
  /// The Voronoi edges, in no promised order.
  const std::vector<Edge>& edges() const { return data_.edges; }
  /// How many shapes the input had, including those that are empty.
  std::size_t number_of_shapes() const { return data_.shape_count; }

  /// The edges around a site's cell, counter-clockwise.
  Range<Index> cell(Index site) const { return data_.cells[site]; }

  /// The parts of the input that the site lies on, in input order.
  Range<Origin> origins(Index site) const { return data_.origins[site]; }

  /// The geometry of one of edges().
  Curve curve(const Edge& edge) const;

  /// Whether anything has an inside: there are polygons or, failing that, lines that all close up.
  bool has_interior() const { return data_.has_interior; }

  /// What is wrong with the input. Every flawed shape is named, in a list that grows in proportion
  /// to the input. Polygons without area count only with On_flaw::resolve.
  const std::vector<Flaw>& flaws() const { return data_.notes.flaws; }

  /// Throws Shape_error if a polygon crosses itself or overlaps another shape.
  void require_clear_inside() const;

  /// Throws as require_clear_inside() does, and also if a point or line would have no cell because
  /// others cover it.
  void require_cells() const;

  /// For the library: all that the diagram holds.
  const detail::Diagram_data& data() const { return data_; }

 private:
  detail::Diagram_data data_;
};

/// The diagram of all points, lines and rings of the shapes, which may repeat, cross and overlap.
///
/// With On_flaw::resolve, overlapping area goes to the smallest polygon, polygons without area
/// are left out, and no function on the diagram throws Shape_error. Diagram::flaws() lists the
/// cases. Throws std::invalid_argument if a coordinate is not finite.
Diagram make_diagram(const std::vector<Shape>& shapes, On_flaw on_flaw);

/// The same with On_flaw::refuse.
Diagram make_diagram(const std::vector<Shape>& shapes);

/// A diagram whose inside is all that the shape's polygons cover, with no edge left within it where
/// they cross themselves. Its medial axis is the shape's own, whatever else overlaps the shape.
Diagram make_inner_diagram(const Shape& shape);

/// The shapes that cross themselves or overlap another, in order. The diagram does not hold their
/// inner medial axes; see make_inner_diagram().
std::vector<Index> tangled_shapes(const Diagram& diagram);

/// The edges of a medial axis, by their places in Diagram::edges().
///
/// Throws Shape_error as Diagram::require_clear_inside() does. A diagram that resolves flaws
/// instead leaves out the insides of its tangled_shapes().
std::vector<Index> medial_axis(const Diagram& diagram, Side side = Side::inside);

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/diagram/of_graph.h>
#include <orthosdg/impl/diagram/bodies.h>
#endif

#include <orthosdg/cells.h>

#include <orthosdg/impl/restore_min_max.h>
