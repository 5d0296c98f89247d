// The fans between a site and one of its Voronoi edges.
#pragma once

#include <orthosdg/impl/critical_area/fan.h>
#include <orthosdg/impl/diagram/edge_curve.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {

/// The whole bisector of a point and another site, in the point's local coordinates.
inline Bisector bisector_around(const Site_table& table, Index point, Index other) {
  const Point place = table.sites[point].source;
  if (!table.sites[other].is_segment()) {
    const Point offset = table.sites[other].source - place;
    return Radial_rim::curve_of(unit(offset), length(offset) / 2, false);
  }
  const double height = height_above(table, other, place);
  return Radial_rim::curve_of(left_normal(table.direction_of(other)) * (height > 0 ? -1 : 1),
                              std::abs(height) / 2, true);
}

/// The rim without those ends that are well beyond `reach` from the point.
inline Radial_rim within_reach(const Radial_rim& rim, double reach) {
  const double limit =
      rim.curve.bend == 0 ? reach : 2 * std::sqrt(rim.curve.clearance_at_origin) * std::sqrt(reach);
  return {rim.curve, std::max(rim.from, -limit), std::min(rim.to, limit)};
}

/// The bearings of a segment's ends, in order.
inline std::pair<double, double> span_of(const Diagram_site& segment, const Rays& rays) {
  return std::minmax({rays.to_local(segment.source).y, rays.to_local(segment.target).y});
}

/// Calls visit(fan) for the edge between a segment and another site, as far as it is within
/// `reach`. Its ends are in the local coordinates of the rays, and come counter-clockwise.
template <class Visitor>
void visit_fan_beside(const Site_table& table, Index segment, Index other, const Rays& rays,
                      const Segment& edge, double reach, const Visitor& visit) {
  const Point from = edge.from;
  const Point to = edge.to;
  // Rounding may put a vertex just behind the segment, and its rays must not be lost.
  const auto visit_straight = [&] {
    visit_trapezoid({std::abs(from.x), from.y}, {std::abs(to.x), to.y}, reach, visit);
  };
  if (table.sites[other].is_segment()) return visit_straight();
  const Point focus = table.sites[other].source;
  const double least = std::abs(height_above(table, segment, focus)) / 2;
  // So short an arc is its chord to the last digit, and its distant apex would cost it its width.
  constexpr double root_of_rounding = 0x1p-26;
  if (to.y - from.y < root_of_rounding * least) return visit_straight();
  const double middle = rays.to_local(focus).y;
  // This far to either side of its apex, the parabola has risen by the reach.
  const double limit = 2 * std::sqrt(least * reach);
  const auto end_at = [&](double bearing) {
    return Fan::End{std::clamp(bearing, middle - limit, middle + limit),
                    std::clamp(bearing - middle, -limit, limit)};
  };
  const Fan fan = {
      false, {{least, middle}, {0, 1}, -0.25 / least, least}, end_at(from.y), end_at(to.y)};
  if (std::isnormal(least) && fan.first.bearing < fan.last.bearing) visit(fan);
}

}  // namespace orthosdg::detail
