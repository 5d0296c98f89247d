// Critical area for shorts (docs/critical-area.md).
#pragma once

#include <orthosdg/diagram/make_diagram.h>
#include <orthosdg/impl/critical_area/double_cover.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace orthosdg {

/// Where in the window the centre of a round defect must lie to touch two shapes. `peak` is the
/// commonest radius. The shapes may be flawed.
///
/// Throws std::invalid_argument unless the window has sides over 1e-140 and coordinates under 1e70,
/// the peak is positive, and no radius is negative; all must be finite.
inline Critical_area critical_area(const std::vector<Shape>& shapes, const Box& window,
                                   const std::vector<double>& radii, double peak) {
  const auto is_length = [](double x) { return x >= 0 && std::isfinite(x); };
  if (!(window.width() > 1e-140 && window.height() > 1e-140 && detail::magnitude(window) < 1e70) ||
      !(is_length(peak) && peak > 0) || !std::all_of(radii.begin(), radii.end(), is_length))
    throw std::invalid_argument(
        "orthosdg: critical area needs a window with sides over 1e-140 and coordinates under 1e70, "
        "a positive peak and finite radii from 0");
  const detail::Shapes_with_area kept(shapes, detail::mesh_of);
  detail::Diagram_options options;
  options.lines_may_enclose = options.wants_all_origins = options.wants_cells_of_sites = false;
  options.seeks_second_shapes = true;
  options.wanted_edges = detail::Wanted_edges::borders;
  const Diagram diagram = detail::diagram_of_mesh(detail::mesh_of(kept.shapes()), kept.shapes(),
                                                  On_flaw::resolve, options);
  return detail::Double_cover(kept.shapes(), diagram, window, {radii, peak},
                              detail::mesh_of_segments)
      .total();
}

}  // namespace orthosdg
