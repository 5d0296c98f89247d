#pragma once

#include <orthosdg/critical_area/pair_shares.h>
#include <orthosdg/critical_area/shape_colours.h>

#include <algorithm>
#include <vector>

namespace orthosdg::detail {

/// Measures where a defect touches two shapes, as where it touches any less where it touches just
/// one.
///
/// A place's nearest two shapes are neighbours, and so differ in colour. Taking away all shapes of
/// one colour therefore uncovers exactly the places that only one shape, of that colour, reached.
/// diagram_of(shapes, options) makes a diagram with On_flaw::resolve. `shares`, if given, sees the
/// fans. `is_merged` promises that no two polygons overlap in the window.
template <class Make>
Critical_area double_cover(const std::vector<Shape>& shapes, const Diagram& diagram,
                           const Window& window, const Defects& defects, const Make& diagram_of,
                           Pair_shares* shares = nullptr, bool is_merged = false) {
  // The inside of a polygon is in the sums as often with one sign as with the other.
  const Solids solids =
      is_merged || notes_of(diagram).overlapping_shapes.empty() ? Solids::ignored : Solids::counted;
  const Lists<Index> neighbours = neighbouring_shapes(diagram);
  const std::vector<Index> colours = Shape_colours(neighbours, shapes.size()).colours();
  Diagram_options options;
  options.doubled_area = [](Index /*polygon*/) { return Rational(0); };  // Owners do not matter.
  options.lines_may_enclose = options.wants_cells_of_sites = options.wants_all_origins = false;
  const auto cover_of = [&](const auto& is_wanted, Index colour_gone) {
    const auto is_gone = [&](Index shape) { return colours[shape] == colour_gone; };
    std::vector<Shape> kept;
    std::vector<Index> numbers;
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      if (!is_wanted(shape) || is_gone(shape)) continue;
      kept.push_back(shapes[shape]);
      numbers.push_back(shape);
    }
    const Diagram rest = diagram_of(kept, options);
    return Single_cover(rest, window, defects, solids,
                        shares != nullptr && colour_gone != no_index
                            ? shares->after(rest, numbers, is_gone)
                            : nullptr)
        .total();
  };
  const Critical_area all =
      Single_cover(diagram, window, defects, solids, shares != nullptr ? shares->before() : nullptr)
          .total();
  Critical_area result = all;
  const Index colour_count =
      colours.empty() ? 0 : 1 + *std::max_element(colours.begin(), colours.end());
  for (Index colour = 0; colour < colour_count; ++colour) {
    // For a rare colour, two diagrams of its surroundings are less work than one of everything.
    std::vector<bool> is_near(shapes.size());
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      if (colours[shape] != colour) continue;
      is_near[shape] = true;
      for (const Index other : neighbours[shape]) is_near[other] = true;
    }
    const bool is_rare =
        3 * static_cast<std::size_t>(std::count(is_near.begin(), is_near.end(), true)) <
        shapes.size();
    const auto is_wanted = [&](Index shape) { return !is_rare || is_near[shape]; };
    add_scaled(result, is_rare ? cover_of(is_wanted, no_index) : all, -1);
    add_scaled(result, cover_of(is_wanted, colour), 1);
  }
  // The sums cancel only to within their rounding where nothing is critical.
  for (std::size_t i = 0; i < result.areas.size(); ++i) {
    if (result.areas[i] < 0x1p-40 * all.areas[i]) result.areas[i] = 0;
  }
  if (result.average < 0x1p-40 * all.average) result.average = 0;
  return result;
}

}  // namespace orthosdg::detail
