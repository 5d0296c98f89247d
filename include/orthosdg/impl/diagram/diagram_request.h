// What a caller needs of a diagram, and what it knows about the input already.
#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>
#include <orthosdg/number/rational.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Each use leaves out the edges that it has no need of, and so never places their vertices.
enum class Diagram_use : std::uint8_t {
  /// All edges, and Diagram::cell(), which is empty for every other use.
  whole,
  /// All edges.
  edges,
  /// The edges between the cells of different shapes, and around cells that may be divided.
  borders,
  /// The same, with the notes that it takes to find the second nearest shape.
  second_shapes,
  /// The primary edges that are interior.
  inner_axis,
  /// No edges.
  flaws
};

/// What a tile knows of its shapes from the whole input. By default the diagram finds it out.
struct Input_facts {
  bool lists_flaws_at(Point p) const { return !where_flaws_count || where_flaws_count(p); }

  /// The orientation of each ring, in the order of visit_paths(). If it is empty, they are
  /// measured.
  std::vector<bool> is_counter_clockwise = {};

  /// Twice the area by which a polygon competes in an overlap, given its number among all polygons.
  /// With no answer it is measured.
  std::function<std::optional<Rational>(Index polygon)> doubled_area = {};

  /// Flaws are listed only where this holds.
  std::function<bool(Point)> where_flaws_count = {};
};

/// Whether lines that all close up have an inside, where there are no polygons.
enum class Lines : std::uint8_t {
  may_enclose,
  /// They have none, so not all their origins are needed. A line can own nothing where three
  /// earlier shapes' lines lie already, and is listed only at the ends of such a stretch.
  are_open
};

struct Diagram_request {
  Diagram_use use = Diagram_use::whole;
  Lines lines = Lines::may_enclose;
  Input_facts facts = {};
};

}  // namespace orthosdg::detail
