// What the writers are given, a result at a time and in the user's units. They know no diagram.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/geometry/shape.h>

#include "format/output_file.h"
#include "layout/layout.h"

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// What holds for a whole file.
struct Sheet {
  std::string title;
  const Layout& layout;
  /// With degrees, it may reach past the antimeridian; the results do not.
  Box box;
  bool is_geographic;
  /// How many sites are in the box, which tells a picture how fine to draw.
  std::function<std::size_t()> visible_sites;
  /// Set if the results are coloured by clearance: one that nine in ten of them stay below.
  std::function<double()> usual_clearance;

  void append_number(std::string& text, double x) const { layout.units.append(text, x); }

  void append_point(std::string& text, Point p, char separator) const {
    append_number(text, p.x);
    append_number(text += separator, p.y);
  }
};

/// A part of a Voronoi edge.
struct Drawn_edge {
  struct Site {
    Point source;
    Point target;
    bool is_segment;
  };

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
  /// no_index if it belongs to none.
  Index shape;
  std::vector<Axis_path> paths;
  double length;
};

struct Drawn_border {
  std::array<Index, 2> shapes;
  Polyline points;
  double clearance;
  std::array<Point, 2> nearest;
};

class Writer {
 public:
  virtual ~Writer() = default;

  virtual void add_edge(const Drawn_edge& edge) = 0;
  /// Called for every shape in order; the cell may be empty.
  virtual void add_cell(Index shape, const Multi_polygon& cell) = 0;
  /// Likewise, if the lines belong to shapes.
  virtual void add_centerline(const Drawn_centerline& line) = 0;
  virtual void add_border(const Drawn_border& border) = 0;
  virtual void finish() {}
};

}  // namespace orthosdg::detail::io
