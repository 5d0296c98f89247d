// What the writers are given, in the user's units. They know no diagram.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/offset_region.h>
#include <orthosdg/geometry/shape_border.h>

#include <array>
#include <cmath>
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

/// The widths of a connected part of a medial axis.
struct Place_widths {
  /// The one that its marker gives: the greatest where wide parts were asked for, else the least.
  double marked;
  /// The nearest points of the outline there.
  std::array<Point, 2> gap;
  double least;
  double greatest;
};

/// Also a place of a medial axis.
struct Drawn_centerline {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.paths, self.length, self.place);
  }

  /// no_index if it belongs to none.
  Index shape;
  std::vector<Axis_path> paths;
  double length;
  std::optional<Place_widths> place = {};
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

/// One pass of an offset. It has the forms that its receivers take.
struct Drawn_offset {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.pass, self.distance, self.polygons, self.regions);
  }

  /// no_index for the union of all.
  Index shape;
  Index pass;
  /// NaN if the shape has none.
  double distance;
  Multi_polygon polygons;
  std::vector<Offset_region> regions;
};

/// Calls visit(piece) for a loop's pieces, with each arc of well over a half turn in two. A format
/// that gives an arc by its ends cannot place one whose ends are close.
template <class Visitor>
void visit_in_half_turns(const Offset_loop& loop, const Visitor& visit) {
  constexpr double widest_sweep = 4;
  for (const Offset_piece& piece : loop) {
    if (std::abs(piece.sweep) <= widest_sweep) {
      visit(piece);
      continue;
    }
    const double half = piece.sweep / 2;
    const Point radius = piece.from - piece.site[0];
    const Point middle = piece.from == piece.to ? piece.site[0] - radius
                                                : piece.site[0] + radius * std::cos(half) +
                                                      left_normal(radius) * std::sin(half);
    visit(Offset_piece{piece.from, middle, half, piece.site, piece.shape});
    visit(Offset_piece{middle, piece.to, half, piece.site, piece.shape});
  }
}

/// A run of a job's results. Every shape has a cell, in order, though it may be empty; likewise a
/// centre line, if the lines belong to shapes.
struct Results {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.edges, self.cells, self.centerlines, self.borders, self.offsets);
  }

  /// Calls visit(result) for each.
  template <class Visitor>
  void visit_all(const Visitor& visit) const {
    for (const Drawn_edge& edge : edges) visit(edge);
    for (const Drawn_cell& cell : cells) visit(cell);
    for (const Drawn_centerline& line : centerlines) visit(line);
    for (const Shape_border& border : borders) visit(border);
    for (const Drawn_offset& offset : offsets) visit(offset);
  }

  std::vector<Drawn_edge> edges;
  std::vector<Drawn_cell> cells = {};
  std::vector<Drawn_centerline> centerlines = {};
  std::vector<Shape_border> borders = {};
  std::vector<Drawn_offset> offsets = {};
};

}  // namespace orthosdg::detail::io
