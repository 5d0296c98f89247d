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
  /// Between the cells of different shapes, which must not touch.
  borders,
  /// The primary edges that are interior.
  inner_axis,
  /// For a diagram that is asked only for its flaws.
  none
};

/// What a diagram cannot find out by itself if its shapes are an excerpt of a larger input, with
/// shortcuts in their rings. The default is for shapes that are the whole input.
struct Excerpt_facts {
  bool vouches_for(Point p) const { return !is_true_at || is_true_at(p); }

  /// Of the real rings, in the order of visit_paths.
  std::vector<bool> is_counter_clockwise;
  /// Of a real polygon, by its number among all here; nothing if it can be measured here.
  std::function<std::optional<Rational>(Index polygon)> doubled_area;
  /// Flaws are listed only where this holds.
  std::function<bool(Point)> is_true_at;
  /// Lines that close up here do so in the whole input, and that has no polygons.
  bool lines_may_enclose = true;
  /// If not, a line is listed only at the start of each stretch where three earlier shapes' lines
  /// lie already. It can own nothing there. Lines then cannot enclose an inside.
  bool wants_all_origins = true;
  /// If not, Diagram::cell() is empty.
  bool wants_cells_of_sites = true;
  /// The diagram has no others.
  Wanted_edges wanted_edges = Wanted_edges::all;
};

}  // namespace orthosdg::detail
