// The bodies of centerline.h.
#pragma once

#include <orthosdg/centerline.h>
#include <orthosdg/impl/centerline/connected_lines.h>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

ORTHOSDG_BODY std::vector<Centerline> centerlines(const Diagram& diagram, double tolerance,
                                                  const Centerline_options& options) {
  const Side side = options.outside ? Side::outside : Side::inside;
  std::vector<detail::Through_point> points = detail::through_points_of(options);
  return detail::centerlines_on(
      detail::Plane_axis(diagram, medial_axis(diagram, side), tolerance, options), options,
      options.through ? &points : nullptr);
}

ORTHOSDG_BODY std::vector<Centerline> connected_centerlines(const std::vector<Shape>& shapes,
                                                            double tolerance,
                                                            Centerline_options options) {
  options.outside.reset();
  const Diagram joined =
      make_diagram({detail::outline_of(make_diagram(shapes, On_flaw::resolve))}, On_flaw::resolve);
  detail::Clearance_finder radii(joined);
  const std::vector<detail::Through_point> points = detail::through_points_of(options);
  return detail::shared_lines(
      centerlines(joined, tolerance, options), shapes,
      [&](Point p, double least) { return radii.at(p, least); },
      detail::places_of(&points, detail::Plane_axis::in_diagram));
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
