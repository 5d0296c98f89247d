// A fan is the area that the rays from a site sweep before they reach a line or a parabola, its
// rim. docs/critical-area.md has a picture.
//
// The rays leave a point in all directions, and a segment at right angles. Each is named by its
// bearing: a measure of its angle around a point, or its place along a segment.
#pragma once

#include <orthosdg/geometry/compiler_hints.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/diagram/bisector.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {

/// Around a point, a bearing grows with the angle from 0 to this. It is the way along the diamond
/// |x| + |y| = 1, with 1 for each side, and so takes no trigonometry.
inline constexpr double whole_turn = 4;

inline double bearing_of(Point way) {
  const double size = std::abs(way.x) + std::abs(way.y);
  return size == 0 ? 0 : way.y >= 0 ? 1 - way.x / size : 3 + way.x / size;
}

/// The inverse of bearing_of(): a direction, but not of unit length.
inline Point way_at(double bearing) {
  const double x = bearing <= 2 ? 1 - bearing : bearing - 3;
  return {x, bearing <= 2 ? 1 - std::abs(x) : std::abs(x) - 1};
}

/// The rays from a point, or from one side of a segment. Bearings grow counter-clockwise.
///
/// Local coordinates start at the origin. Beside a segment, x is the height and y the bearing.
struct Rays {
  /// Side 0 is the left. A segment with equal ends is a point.
  static Rays from(const Segment& site, unsigned side) {
    if (site.from == site.to) return {site.from, {}};
    return {site.from, left_normal(direction_of(site)) * (side == 0 ? 1 : -1)};
  }

  bool are_radial() const { return normal == Point(); }

  /// As a call, GCC passes the point through the stack, which stalls.
  ORTHOSDG_INLINED Point to_local(Point p) const {
    const Point offset = p - origin;
    return are_radial() ? offset : Point{dot(normal, offset), cross(normal, offset)};
  }

  Point origin;
  /// The unit direction of the rays of a segment.
  Point normal;
};

/// The rays from one bearing to a greater one, each as far as the rim.
struct Fan {
  /// An outermost ray, and the rim's parameter where that ray meets it.
  struct End {
    double bearing;
    double parameter;
  };

  bool overlaps(double low, double high) const {
    return std::max(low, first.bearing) < std::min(high, last.bearing);
  }

  /// The part between two bearings.
  Fan between(double low, double high) const {
    return {is_radial, rim, end_at_bearing(low), end_at_bearing(high)};
  }

  End end_at_bearing(double bearing) const {
    if (bearing <= first.bearing) return first;
    if (bearing >= last.bearing) return last;
    return {bearing, parameter_at(bearing)};
  }

  End end_at_parameter(double u) const {
    const Point p = rim.at(u);
    return {std::clamp(is_radial ? bearing_of(p) : p.y, first.bearing, last.bearing), u};
  }

  double parameter_at(double bearing) const {
    const double u =
        is_radial ? radial_parameter(way_at(bearing)) : (bearing - rim.origin.y) / rim.direction.y;
    return std::clamp(u, first.parameter, last.parameter);
  }

  /// A box in the diagram's coordinates that holds the fan, which is on these rays.
  Box bounds(const Rays& rays) const {
    if (is_radial) {
      const double reach = rim.clearance(std::max(-first.parameter, last.parameter));
      return Box{rays.origin, rays.origin}.grown(reach);
    }
    const auto foot = [&](End end) { return rays.origin + left_normal(rays.normal) * end.bearing; };
    const Point rise = rays.normal * std::max(rim.at(first.parameter).x, rim.at(last.parameter).x);
    return joined(box_between(foot(first), foot(last)),
                  box_between(foot(first) + rise, foot(last) + rise));
  }

  /// Whether the site is a point.
  bool is_radial;
  /// In local coordinates. Around a point, a fan has just one arm of a parabola.
  Bisector rim;
  End first;
  End last;

 private:
  /// The rim's parameter where the ray from the point in this direction meets it.
  double radial_parameter(Point way) const {
    const double aside = dot(way, rim.direction);
    const double ahead = cross(way, rim.direction);
    const double least = rim.clearance_at_origin;
    if (rim.bend == 0) return ahead > 0 ? least * aside / ahead : std::copysign(HUGE_VAL, aside);
    // Each of these forms of tan(θ/2) cancels where the other does not.
    const double size = length(way);
    const double tangent = ahead > 0 ? aside / (size + ahead) : (size - ahead) / aside;
    return std::copysign(2 * least * tangent, first.parameter + last.parameter);
  }
};

/// A stretch of a line or of a parabola around a point, in local coordinates.
struct Radial_rim {
  /// `axis` is the unit vector to the curve's nearest point, which is `clearance` away.
  static Bisector curve_of(Point axis, double clearance, bool is_parabola) {
    return {axis * clearance, left_normal(axis), is_parabola ? 0.25 / clearance : 0, clearance, 0,
            !is_parabola};
  }

  /// Calls visit(fan) for its parts, none of which passes the bearing 0.
  template <class Visitor>
  void visit_fans(const Visitor& visit) const {
    if (!std::isnormal(curve.clearance_at_origin) || !(from < to)) return;
    if (curve.bend != 0 && from < 0 && to > 0) {
      Radial_rim{curve, from, 0}.visit_fans(visit);
      return Radial_rim{curve, 0, to}.visit_fans(visit);
    }
    const Fan fan = {
        true, curve, {bearing_of(curve.at(from)), from}, {bearing_of(curve.at(to)), to}};
    // A fan spans at most a half-turn. So the difference is up to half a turn as a rule, under
    // minus half a turn if the fan passes the bearing 0, and near 0 or a whole turn if rounding has
    // reversed a tiny fan. The tests lie halfway between those cases.
    const double span = fan.last.bearing - fan.first.bearing;
    if (span > 0 && span < 0.75 * whole_turn) return visit(fan);
    if (!(span < -0.25 * whole_turn)) return;
    const double seam = fan.parameter_at(0);
    if (fan.first.bearing < whole_turn) visit(Fan{true, curve, fan.first, {whole_turn, seam}});
    if (fan.last.bearing > 0) visit(Fan{true, curve, {0, seam}, fan.last});
  }

  Bisector curve;
  double from;
  double to;
};

/// Calls visit(fan) for the part of a straight rim beside a segment that has heights from 0 up to
/// `reach`. Its ends are in local coordinates. If its bearings do not grow, it has no fan.
template <class Visitor>
void visit_trapezoid(Point from, Point to, double reach, const Visitor& visit) {
  Point& lower = from.x < to.x ? from : to;
  Point& upper = from.x < to.x ? to : from;
  if (!(upper.x >= 0 && lower.x <= reach)) return;
  const auto at_height = [&](double x) {
    return Point{x, lower.y + (upper.y - lower.y) * ((x - lower.x) / (upper.x - lower.x))};
  };
  if (upper.x > reach) upper = at_height(reach);
  if (lower.x < 0) lower = at_height(0);
  if (from.y < to.y) visit(Fan{false, {from, to - from}, {from.y, 0}, {to.y, 1}});
}

/// Calls visit(fan, sign) for the rays that meet a segment. The sign is 1 if they pass from its
/// left to its right, and else −1.
template <class Visitor>
void visit_fans_to(const Rays& rays, const Segment& segment, const Visitor& visit) {
  Point from = rays.to_local(segment.from);
  Point to = rays.to_local(segment.to);
  const bool is_forward = rays.are_radial() ? cross(from, to - from) > 0 : from.y < to.y;
  if (!is_forward) std::swap(from, to);
  const auto visit_signed = [&](const Fan& fan) { visit(fan, is_forward ? 1 : -1); };
  if (!rays.are_radial()) return visit_trapezoid(from, to, HUGE_VAL, visit_signed);
  const Point way = unit(to - from);
  const double height = cross(from, way);
  if (height > 0)
    Radial_rim{Radial_rim::curve_of(left_normal(way) * -1, height, false), dot(way, from),
               dot(way, to)}
        .visit_fans(visit_signed);
}

}  // namespace orthosdg::detail
