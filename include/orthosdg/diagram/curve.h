// A Voronoi edge as geometry: a stretch of a bisector between two ends.
#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/impl/diagram/arc_steps.h>
#include <orthosdg/impl/diagram/bisector.h>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg {

enum class Curve_kind : std::uint8_t { segment, ray, line, parabola };

/// The geometry of a Voronoi edge, or of a part of one.
class Curve {
 public:
  /// Where a curve ends; the point is meaningless if the parameter is infinite.
  struct End {
    double parameter;
    Point point;
  };

  Curve(const detail::Bisector& bisector, End source, End target)
      : bisector_(bisector), ends_{source, target} {}

  Curve_kind kind() const {
    if (bisector_.bend != 0) return Curve_kind::parabola;
    if (has_source() && has_target()) return Curve_kind::segment;
    return has_source() || has_target() ? Curve_kind::ray : Curve_kind::line;
  }

  bool has_source() const { return std::isfinite(ends_[0].parameter); }
  bool has_target() const { return std::isfinite(ends_[1].parameter); }

  /// Without a source or target, some other point of the curve.
  Point source() const { return has_source() ? ends_[0].point : any_point(); }
  Point target() const { return has_target() ? ends_[1].point : any_point(); }

  /// The unit vector from source to target; for a parabola, along its directrix.
  Point direction() const { return bisector_.direction; }

  /// A bounded curve is exactly the quadratic Bézier curve of source(), control() and target().
  Point control() const {
    const double a = ends_[0].parameter;
    const double b = ends_[1].parameter;
    return bisector_.origin + direction() * (a / 2 + b / 2) +
           detail::left_normal(direction()) * (bisector_.bend * a * b);
  }

  /// The least distance from a point of the curve to its sites.
  double clearance() const { return bisector_.clearance(narrowest_end().parameter); }

  /// A point of the curve where it has that distance.
  Point narrowest() const { return narrowest_end().point; }

  /// The distance from a point of the curve to its sites.
  double clearance_at(Point p) const {
    const double u = bisector_.parameter(p);
    if (bisector_.bend == 0) return bisector_.clearance(u);
    // On the steep arms of a parabola, the height is more accurate than the parameter.
    return bisector_.clearance_at_origin +
           std::abs(detail::cross(direction(), p - bisector_.origin));
  }

  /// The part whose distance to the sites is less than this. It is all one piece.
  std::optional<Curve> nearer_than(double distance) const;

  /// The number of segments in polyline(tolerance), as a double because it can be vast.
  double polyline_segments(double tolerance) const;

  /// Points of the curve, including a parabola's apex, whose chords stay within the tolerance.
  /// Throws std::invalid_argument for an unbounded curve or an unusable tolerance.
  Polyline polyline(double tolerance) const;

  /// The parts inside a finite box, in order. A parabola can have up to four.
  std::vector<Curve> clipped(const Box& box) const;

  // These two serve the library's own code.
  const detail::Bisector& bisector() const { return bisector_; }
  const std::array<End, 2>& ends() const { return ends_; }

 private:
  End narrowest_end() const {
    if (bisector_.widening != 0) return ends_[bisector_.widening > 0 ? 0 : 1];
    return ends_[0].parameter >= 0   ? ends_[0]
           : ends_[1].parameter <= 0 ? ends_[1]
                                     : End{0, bisector_.origin};
  }

  Point any_point() const {
    if (has_source()) return ends_[0].point + direction();
    return has_target() ? ends_[1].point - direction() : bisector_.origin;
  }

  detail::Bisector bisector_;
  std::array<End, 2> ends_;
};

namespace detail {

/// How far the rounding of a Voronoi vertex moves it and its clearance: a few last digits of its
/// coordinates, and a share of its way from the sites.
inline double rounding_at(Point vertex, double clearance) {
  constexpr double share_of_coordinates = 0x1p-50;
  constexpr double share_of_clearance = 0x1p-40;
  return share_of_coordinates * magnitude(vertex) + share_of_clearance * clearance;
}

/// Holds a bounded curve.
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
  const double margin = 4 * rounding_at(bisector.origin, bisector.clearance_at_origin);
  return magnitude(source.point - bisector.origin) > margin &&
         magnitude(target.point - bisector.origin) > margin;
}

/// Far up a thin parabola, the ends on its two arms can round to one point. It still has length.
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

/// A parabola meets each of four lines twice at most.
using Curve_cuts = boost::container::static_vector<Curve::End, 10>;

/// The ends, and between them the meetings with the lines of the box's sides.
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

/// True only if the box holds all of the curve.
inline bool is_plainly_inside(const Curve& curve, const Box& box) {
  return curve.has_source() && curve.has_target() && box.contains(curve.source()) &&
         box.contains(curve.target()) &&
         (curve.bisector().bend == 0 || box.contains(curve.control()));
}

/// Calls visit(part) for those of Curve::clipped(), mostly without their vector.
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

}  // namespace detail

// The clearance of a level curve or an apex comes from the sites, and is compared as it is. That of
// an end is rounded. If it is within that rounding of the distance, the end is taken to be at the
// distance, so that a tie leaves no sliver on either side.
inline std::optional<Curve> Curve::nearer_than(double distance) const {
  const auto is_at_distance = [&](const End& end) {
    return std::abs(bisector_.clearance(end.parameter) - distance) <=
           std::min(detail::rounding_at(end.point, distance), distance / 16);
  };
  const End lowest = narrowest_end();
  if (!(bisector_.clearance(lowest.parameter) < distance)) return std::nullopt;
  if (bisector_.is_level()) return *this;
  if ((bisector_.widening != 0 || lowest.parameter != 0) && is_at_distance(lowest))
    return std::nullopt;
  const std::array<double, 2> span = bisector_.span_within(distance);
  const auto end = [&](std::size_t i) {
    const double u = span[i];
    if (ends_[i].parameter != lowest.parameter && is_at_distance(ends_[i])) return ends_[i];
    return u <= ends_[0].parameter   ? ends_[0]
           : u >= ends_[1].parameter ? ends_[1]
                                     : End{u, bisector_.at(u)};
  };
  return Curve(bisector_, end(0), end(1));
}

inline double Curve::polyline_segments(double tolerance) const {
  double count = 0;
  detail::visit_arms(*this, tolerance, [&](const detail::Arc_steps& steps, Point /*end*/) {
    count += steps.count();
  });
  return count;
}

inline Polyline Curve::polyline(double tolerance) const {
  Polyline points = {ends_[0].point};
  detail::visit_chords(*this, tolerance, [&](Point /*from*/, Point to) { points.push_back(to); });
  return points;
}

inline std::vector<Curve> Curve::clipped(const Box& box) const {
  if (detail::is_plainly_inside(*this, box)) return {*this};
  const detail::Curve_cuts cuts = detail::cuts_by(*this, box);
  std::vector<Curve> parts;
  bool is_open = false;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    End from = cuts[i - 1];
    End to = cuts[i];
    if (!std::isfinite(to.parameter - from.parameter)) continue;
    from.point = detail::clamped(from.point, box);
    to.point = detail::clamped(to.point, box);
    if (!detail::has_length({bisector_, from, to})) continue;
    const bool is_inside = box.contains(bisector_.away_from_turns(from.parameter, to.parameter));
    if (is_inside && is_open) parts.back().ends_[1] = to;
    if (is_inside && !is_open) parts.emplace_back(bisector_, from, to);
    is_open = is_inside;
  }
  return parts;
}

}  // namespace orthosdg
