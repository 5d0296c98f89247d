// What the writers are given, a result at a time. They know no diagram.
#pragma once

#include <orthosdg/geometry/shape.h>

#include "format/output_file.h"
#include "layout/layout.h"

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace orthosdg::detail::io {

/// What holds for a whole file. The box, and all results, are in the layout's coordinates.
struct Sheet {
  std::string title;
  const Layout& layout;
  Box box;
  /// How many sites are in the box, which tells a picture how fine to draw.
  std::function<std::size_t()> visible_sites;
  /// Set if the results are coloured by clearance: one that nine in ten of them stay below.
  std::function<double()> usual_clearance;

  /// Appends x, the separator and y, in the user's units.
  void append_point(std::string& text, Point p, char separator) const {
    layout.units.append(text, p.x);
    text += separator;
    layout.units.append(text, p.y);
  }
};

/// A part of a Voronoi edge.
struct Drawn_edge {
  Polyline points;
  /// For an arc: with the two ends, its exact quadratic Bézier curve.
  std::optional<Point> control;
  double clearance;
  std::array<Index, 2> shapes;
  bool is_primary;
  /// The two ends of the left and the right site.
  std::array<std::array<Point, 2>, 2> sites;
  std::array<bool, 2> is_segment;
};

class Writer {
 public:
  virtual ~Writer() = default;

  virtual void add_edge(const Drawn_edge& edge) = 0;
  /// Called for every shape in order; the cell may be empty.
  virtual void add_cell(Index shape, const Multi_polygon& cell) = 0;
  virtual void finish() {}
};

}  // namespace orthosdg::detail::io
