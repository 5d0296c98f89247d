// Cutting a curve into parts, by a box or by its clearance, and a part into chords.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/impl/diagram/arc_steps.h>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>

namespace orthosdg::detail {

/// How far the rounding of a Voronoi vertex moves it and its clearance: a few last digits of its
/// coordinates, and a share of its way from the sites.
inline double rounding_at(Point vertex, double clearance) {
  constexpr double share_of_coordinates = 0x1p-50;
  constexpr double share_of_clearance = 0x1p-40;
  return share_of_coordinates * magnitude(vertex) + share_of_clearance * clearance;
}

/// A box that holds a bounded curve. A Bézier curve stays within the hull of its three points.
inline Box bounds_of(const Curve& curve) {
  Box box = box_between(curve.ends()[0].point, curve.ends()[1].point);
  if (curve.kind() == Curve_kind::parabola) box.include(curve.control());
  return box;
}

/// Whether a parabola has its ends on different arms. An apex within rounding of an end is that
/// end.
inline bool passes_apex(const Curve& curve) {
  const Bisector& bisector = curve.bisector();
  const auto& [source, target] = curve.ends();
  if (bisector.bend == 0 || source.parameter >= 0 || target.parameter <= 0) return false;
  constexpr double safe_roundings = 4;  // The apex and the end are both rounded.
  const double margin = safe_roundings * rounding_at(bisector.origin, bisector.clearance_at_origin);
  return magnitude(source.point - bisector.origin) > margin &&
         magnitude(target.point - bisector.origin) > margin;
}

/// Whether the curve is more than a point. Far up a thin parabola, the ends on its two arms can
/// round to one point, and it still has length.
inline bool has_length(const Curve& curve) {
  return !curve.has_source() || !curve.has_target() || curve.source() != curve.target() ||
         passes_apex(curve);
}

/// Calls visit(steps, end) for the whole curve or, if it passes its apex, for each arm.
template <class Visitor>
void visit_arms(const Curve& curve, double tolerance, const Visitor& visit) {
  const Bisector& bisector = curve.bisector();
  const auto& [source, target] = curve.ends();
  const bool has_apex = passes_apex(curve);
  if (has_apex) visit(Arc_steps(bisector.bend, source.parameter, 0, tolerance), bisector.origin);
  visit(Arc_steps(bisector.bend, has_apex ? 0 : source.parameter, target.parameter, tolerance),
        target.point);
}

/// Calls visit(from, to) for the segments of Curve::polyline().
template <class Visitor>
void visit_chords(const Curve& curve, double tolerance, const Visitor& visit) {
  // More would take gigabytes, and could overflow the count.
  constexpr double most_chords = 1e8;
  if (!curve.has_source() || !curve.has_target())
    throw std::invalid_argument("orthosdg: clip an unbounded curve first");
  Point last = curve.source();
  visit_arms(curve, tolerance, [&](const Arc_steps& steps, Point end) {
    if (!(tolerance > 0) || steps.count() > most_chords)
      throw std::invalid_argument("orthosdg: the tolerance is too small for this arc");
    for (int i = 1; i < steps.count(); ++i) {
      const Point next = curve.bisector().at(steps.parameter_after(i));
      visit(std::exchange(last, next), next);
    }
    visit(std::exchange(last, end), end);
  });
}

/// Room for a curve's two ends, and for two meetings with each of a box's four sides.
using Curve_cuts = boost::container::static_vector<Curve::End, 10>;

/// The curve's ends and, in order between them, its meetings with the lines of the box's sides.
inline Curve_cuts cuts_by(const Curve& curve, const Box& box) {
  const Bisector& bisector = curve.bisector();
  const auto& [source, target] = curve.ends();
  Curve_cuts cuts;
  cuts.push_back(source);
  for (const auto axis : {&Point::x, &Point::y}) {
    for (const double side : {box.low.*axis, box.high.*axis}) {
      Point on_side = bisector.origin;
      Point normal;
      on_side.*axis = side;
      normal.*axis = 1;
      for (const double u : bisector.meetings(on_side, normal)) {
        if (!(source.parameter < u && u < target.parameter)) continue;
        Curve::End cut = {u, bisector.at(u)};
        cut.point.*axis = side;
        const auto is_later = [&](const Curve::End& other) { return other.parameter > u; };
        cuts.insert(std::find_if(cuts.begin() + 1, cuts.end(), is_later), cut);
      }
    }
  }
  cuts.push_back(target);
  return cuts;
}

/// A quick test that is true only if the box holds all of the curve. It may miss a parabola that
/// just fits.
inline bool is_plainly_inside(const Curve& curve, const Box& box) {
  return curve.has_source() && curve.has_target() && box.contains(curve.source()) &&
         box.contains(curve.target()) &&
         (curve.bisector().bend == 0 || box.contains(curve.control()));
}

/// Calls visit(part) for each of Curve::clipped(), and allocates nothing if the curve is plainly
/// inside.
template <class Visitor>
void visit_parts(const Curve& curve, const Box& box, const Visitor& visit) {
  if (is_plainly_inside(curve, box)) return visit(curve);
  for (const Curve& part : curve.clipped(box)) visit(part);
}

/// Calls visit(part) for the parts before, of and after nearer_than(distance) that have length.
template <class Visitor>
void visit_split_at(const Curve& curve, double distance, const Visitor& visit) {
  const std::optional<Curve> nearby = curve.nearer_than(distance);
  if (!nearby) return visit(curve);
  const std::array<Curve::End, 4> ends = {curve.ends()[0], nearby->ends()[0], nearby->ends()[1],
                                          curve.ends()[1]};
  for (std::size_t i = 1; i < ends.size(); ++i) {
    const bool is_ordered = ends[i - 1].parameter < ends[i].parameter;
    if (is_ordered || ends[i - 1].point != ends[i].point)
      visit(Curve(curve.bisector(), ends[i - 1], ends[i]));
  }
}

/// Calls visit(part) for the parts before and after nearer_than(distance) that have length.
template <class Visitor>
void visit_farther_than(const Curve& curve, double distance, const Visitor& visit) {
  const std::optional<Curve> nearby = curve.nearer_than(distance);
  if (!nearby) return visit(curve);
  const auto& [source, target] = curve.ends();
  const auto& [near_source, near_target] = nearby->ends();
  if (source.parameter < near_source.parameter) visit(Curve(curve.bisector(), source, near_source));
  if (near_target.parameter < target.parameter) visit(Curve(curve.bisector(), near_target, target));
}

}  // namespace orthosdg::detail
