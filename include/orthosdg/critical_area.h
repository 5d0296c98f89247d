/// \file
/// Critical area for shorts: where dust joins two shapes.
///
///     const auto shorts = orthosdg::critical_area(wires, die, {0.1, 0.2}, 0.07);
///     const double yield = std::exp(-defects_per_area * shorts.average);
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/diagram.h>

#include <vector>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

/// Where in the window the centre of a round defect must lie to touch two shapes. `peak` is the
/// commonest radius. The shapes may be flawed. The areas are integrals over the exact diagram,
/// and no sample.
///
/// Throws std::invalid_argument unless the window has sides over 1e-140 and coordinates under 1e70,
/// the peak is positive, and no radius is negative; all must be finite.
Critical_area critical_area(const std::vector<Shape>& shapes, const Box& window,
                            const std::vector<double>& radii, double peak);

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/critical_area/bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
