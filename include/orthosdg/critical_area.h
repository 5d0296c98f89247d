// Critical area for shorts (docs/critical-area.md).
#pragma once

#include <orthosdg/critical_area/double_cover.h>
#include <orthosdg/diagram/make_diagram.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace orthosdg {

/// Where in the window the centre of a round defect must lie to touch two shapes. `peak` is the
/// commonest radius. The shapes may be flawed.
///
/// Throws std::invalid_argument unless the window has area, the peak is positive, and no radius is
/// negative; all must be finite.
inline Critical_area critical_area(const std::vector<Shape>& shapes, const Box& window,
                                   const std::vector<double>& radii, double peak) {
  const auto is_length = [](double x) { return x >= 0 && std::isfinite(x); };
  if (!(window.width() > 0 && window.height() > 0 && detail::magnitude(window) < 1e70) ||
      !(is_length(peak) && peak > 0) || !std::all_of(radii.begin(), radii.end(), is_length))
    throw std::invalid_argument(
        "orthosdg: critical area needs a finite window with area, a positive peak and finite radii "
        "from 0");
  const auto diagram_of = [](const std::vector<Shape>& some,
                             const detail::Diagram_options& options) {
    return detail::diagram_of_mesh(detail::mesh_of(some), some, On_flaw::resolve, options);
  };
  const detail::Shapes_with_area kept(shapes, detail::mesh_of);
  return detail::double_cover(kept.shapes(), diagram_of(kept.shapes(), {}), window, {radii, peak},
                              diagram_of);
}

}  // namespace orthosdg
