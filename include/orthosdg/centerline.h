// Pruned centre lines with their radii (docs/api.md).
#pragma once

#include <orthosdg/centerline/centerlines.h>
#include <orthosdg/centerline/connected_lines.h>
#include <orthosdg/diagram/make_diagram.h>

namespace orthosdg {

/// As centerlines(), but polygons that touch or overlap count as one, so that the reaches of a
/// river join. Each shape gets the part that lies in it. Centerline_options::outside is not heeded.
inline std::vector<Centerline> connected_centerlines(const std::vector<Shape>& shapes,
                                                     double tolerance,
                                                     Centerline_options options = {}) {
  options.outside.reset();
  return detail::connected_lines(
      shapes, make_diagram(shapes, On_flaw::resolve), [&](Shape outline) {
        return centerlines(make_diagram({std::move(outline)}, On_flaw::resolve), tolerance,
                           options);
      });
}

}  // namespace orthosdg
