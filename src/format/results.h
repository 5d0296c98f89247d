// What the writers are given, in the user's units. They know no diagram.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/shape_border.h>

#include <array>
#include <optional>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

/// A part of a Voronoi edge.
struct Drawn_edge {
  struct Site {
    Point source;
    Point target;
    bool is_segment;
  };

  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.path, self.control, self.clearance, self.shapes, self.is_primary,
                    self.sites, self.feature);
  }

  /// Only the edges of a medial axis have radii.
  Axis_path path;
  /// For an arc: with the two ends, its exact quadratic Bézier curve.
  std::optional<Point> control;
  double clearance;
  std::array<Index, 2> shapes;
  bool is_primary;
  std::array<Site, 2> sites;
  /// The shape whose id and properties it takes, or no_index.
  Index feature;
};

struct Drawn_centerline {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.paths, self.length);
  }

  /// no_index if it belongs to none.
  Index shape;
  std::vector<Axis_path> paths;
  double length;
};

struct Drawn_cell {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.polygons, self.enclosure);
  }

  /// no_index for an enclosure that no shape reaches into.
  Index shape;
  Multi_polygon polygons;
  Index enclosure = no_index;
};

/// A run of a job's results. Every shape has a cell, in order, though it may be empty; likewise a
/// centre line, if the lines belong to shapes.
struct Results {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.edges, self.cells, self.centerlines, self.borders);
  }

  /// Calls visit(result) for each.
  template <class Visitor>
  void visit_all(const Visitor& visit) const {
    for (const Drawn_edge& edge : edges) visit(edge);
    for (const Drawn_cell& cell : cells) visit(cell);
    for (const Drawn_centerline& line : centerlines) visit(line);
    for (const Shape_border& border : borders) visit(border);
  }

  std::vector<Drawn_edge> edges;
  std::vector<Drawn_cell> cells = {};
  std::vector<Drawn_centerline> centerlines = {};
  std::vector<Shape_border> borders = {};
};

}  // namespace orthosdg::detail::io
