#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>
#include <orthosdg/number/rational.h>

#include <functional>
#include <optional>
#include <vector>

namespace orthosdg::detail {

enum class Wanted_edges {
  all,
  /// Between the cells of different shapes, and around cells that may be divided.
  borders,
  /// The primary edges that are interior.
  inner_axis,
  /// For a diagram that is asked only for its flaws.
  none
};

/// What a caller knows already, or does not need. The default gives the whole diagram.
struct Diagram_options {
  bool lists_flaws_at(Point p) const { return !where_flaws_count || where_flaws_count(p); }

  /// For each ring in the order of visit_paths. If it is empty, the diagram finds that out.
  std::vector<bool> is_counter_clockwise;
  /// The area by which a polygon competes in an overlap, given its number among all polygons. With
  /// no answer it is measured.
  std::function<std::optional<Rational>(Index polygon)> doubled_area;
  /// Flaws are listed only where this holds.
  std::function<bool(Point)> where_flaws_count;
  /// Without polygons, lines that all close up have an inside.
  bool lines_may_enclose = true;
  /// If not, a line is listed only at the start of each stretch where three earlier shapes' lines
  /// lie already. It can own nothing there. Lines then cannot enclose an inside.
  bool wants_all_origins = true;
  /// If not, Diagram::cell() is empty.
  bool wants_cells_of_sites = true;
  /// Notes the covers and third sites, which it takes to find the second nearest shape.
  bool seeks_second_shapes = false;
  /// Other edges are left out of the diagram.
  Wanted_edges wanted_edges = Wanted_edges::all;
};

}  // namespace orthosdg::detail
