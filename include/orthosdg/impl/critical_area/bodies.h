// The bodies of critical_area.h.
#pragma once

#include <orthosdg/critical_area.h>
#include <orthosdg/impl/critical_area/double_cover.h>
#include <orthosdg/impl/diagram/flawed_shapes.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY Critical_area critical_area(const std::vector<Shape>& shapes, const Box& window,
                                          const std::vector<double>& radii, double peak) {
  // Beyond these limits, the products of lengths in the formulas would overflow or underflow.
  const auto is_length = [](double x) { return x >= 0 && std::isfinite(x); };
  if (!(window.width() > 1e-140 && window.height() > 1e-140 && detail::magnitude(window) < 1e70) ||
      !(is_length(peak) && peak > 0) || !std::all_of(radii.begin(), radii.end(), is_length))
    throw std::invalid_argument(
        "orthosdg: critical area needs a window with sides over 1e-140 and coordinates under 1e70, "
        "a positive peak and finite radii from 0");
  const detail::Shapes_with_area kept(shapes);
  const Diagram diagram =
      detail::diagram_of_mesh(detail::mesh_of(kept.shapes()), kept.shapes(), On_flaw::resolve,
                              {detail::Diagram_use::second_shapes, detail::Lines::are_open});
  return detail::Double_cover(kept.shapes(), diagram, window, {radii, peak}).total();
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
