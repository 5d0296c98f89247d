// Pruned centre lines with their radii (docs/api.md).
#pragma once

#include <orthosdg/diagram/make_diagram.h>
#include <orthosdg/impl/centerline/connected_lines.h>
#include <orthosdg/impl/centerline/line_drawing.h>

namespace orthosdg {

/// As centerlines(), but polygons that touch or overlap count as one, so that the reaches of a
/// river join. Each shape gets the part that lies in it. Centerline_options::outside is not heeded.
inline std::vector<Centerline> connected_centerlines(const std::vector<Shape>& shapes,
                                                     double tolerance,
                                                     Centerline_options options = {}) {
  options.outside.reset();
  const Diagram joined =
      make_diagram({detail::outline_of(make_diagram(shapes, On_flaw::resolve))}, On_flaw::resolve);
  const auto measure = [](const Polygon& polygon) {
    return detail::doubled_covered_area(polygon, detail::mesh_of);
  };
  detail::Clearance_finder radii(joined);
  return detail::shared_lines(centerlines(joined, tolerance, options), shapes, measure, radii);
}

}  // namespace orthosdg
