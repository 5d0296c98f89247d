#pragma once

#include <orthosdg/geometry/shape.h>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace orthosdg {
namespace detail {

/// The whole bisector of two sites: origin + u·direction + bend·u²·(direction turned left).
struct Bisector {
  Point origin;
  Point direction;
  double bend = 0;
  double clearance_at_origin = 0;
  /// Clearance gained per unit of u between two segments.
  double widening = 0;
  /// One site is a point and the bisector is straight.
  bool passes_point = false;

  Point at(double u) const {
    return origin + direction * u + left_normal(direction) * (bend * u * u);
  }
  double parameter(Point p) const { return dot(p - origin, direction); }

  double clearance(double u) const {
    if (passes_point) return hypotenuse(clearance_at_origin, u);
    return std::max(0.0, clearance_at_origin + (widening + std::abs(bend) * u) * u);
  }

  /// The parameters where it meets the line through `point` with this normal. A missing one is not
  /// finite.
  std::array<double, 2> meetings(Point point, Point normal) const {
    const double a = bend * dot(left_normal(direction), normal);
    const double b = dot(direction, normal);
    const double c = dot(origin - point, normal);
    if (a == 0) return {b == 0 ? HUGE_VAL : -c / b, HUGE_VAL};
    const double discriminant = b * b - 4 * a * c;
    if (discriminant <= 0) return {HUGE_VAL, HUGE_VAL};
    const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
    return {q / a, c / q};
  }

  /// A point between two parameters that is well away from where a parabola turns back in x or y.
  /// At such a turn it may touch a box's side without crossing it.
  Point away_from_turns(double from, double to) const {
    for (const auto axis : {&Point::x, &Point::y}) {
      const double bending = 2 * bend * (left_normal(direction).*axis);
      const double turn = bending == 0 ? from : -(direction.*axis) / bending;
      if (from < turn && turn < to) (turn - from > to - turn ? to : from) = turn;
    }
    return at(from / 2 + to / 2);
  }

  /// The parameters between which the clearance is under a distance that it falls below somewhere.
  std::array<double, 2> span_within(double distance) const {
    const double spare = distance - clearance_at_origin;
    if (widening != 0) {
      return widening > 0 ? std::array{-HUGE_VAL, spare / widening}
                          : std::array{spare / widening, HUGE_VAL};
    }
    const double reach = passes_point ? std::sqrt(spare * (distance + clearance_at_origin))
                         : bend != 0  ? std::sqrt(spare / std::abs(bend))
                                      : HUGE_VAL;
    return {-reach, reach};
  }
};

struct Curve_access;

}  // namespace detail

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
      : bisector_(bisector), source_(source), target_(target) {}

  Curve_kind kind() const {
    if (bisector_.bend != 0) return Curve_kind::parabola;
    if (has_source() && has_target()) return Curve_kind::segment;
    return has_source() || has_target() ? Curve_kind::ray : Curve_kind::line;
  }

  bool has_source() const { return std::isfinite(source_.parameter); }
  bool has_target() const { return std::isfinite(target_.parameter); }

  /// Without a source or target, some other point of the curve.
  Point source() const { return has_source() ? source_.point : any_point(); }
  Point target() const { return has_target() ? target_.point : any_point(); }

  /// The unit vector from source to target; for a parabola, along its directrix.
  Point direction() const { return bisector_.direction; }

  /// A bounded curve is exactly the quadratic Bézier curve of source(), control() and target().
  Point control() const {
    const double a = source_.parameter;
    const double b = target_.parameter;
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
  std::optional<Curve> nearer_than(double distance) const {
    if (!(clearance() < distance)) return std::nullopt;
    const auto [low, high] = bisector_.span_within(distance);
    const auto end = [&](double u) {
      return u <= source_.parameter   ? source_
             : u >= target_.parameter ? target_
                                      : End{u, bisector_.at(u)};
    };
    return Curve(bisector_, end(low), end(high));
  }

  /// The number of segments in polyline(tolerance), as a double because it can be vast.
  double polyline_segments(double tolerance) const {
    return passes_apex()
               ? chords(source_.parameter, 0, tolerance) + chords(0, target_.parameter, tolerance)
               : chords(source_.parameter, target_.parameter, tolerance);
  }

  /// Points of the curve, including a parabola's apex, whose chords stay within the tolerance.
  /// Throws std::invalid_argument for an unbounded curve or an unusable tolerance.
  Polyline polyline(double tolerance) const {
    Polyline points = {source_.point};
    visit_chords(tolerance, [&](Point /*from*/, Point to) { points.push_back(to); });
    return points;
  }

  /// The parts inside a finite box, in order. A parabola can have up to four.
  std::vector<Curve> clipped(const Box& box) const {
    if (is_plainly_inside(box)) return {*this};
    const Cuts cuts = cuts_by(box);
    std::vector<Curve> parts;
    bool is_open = false;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      End from = cuts[i - 1];
      End to = cuts[i];
      if (!std::isfinite(to.parameter - from.parameter)) continue;
      from.point = detail::clamped(from.point, box);
      to.point = detail::clamped(to.point, box);
      if (from.point == to.point) continue;
      const bool is_inside = box.contains(bisector_.away_from_turns(from.parameter, to.parameter));
      if (is_inside && is_open) parts.back().target_ = to;
      if (is_inside && !is_open) parts.emplace_back(bisector_, from, to);
      is_open = is_inside;
    }
    return parts;
  }

 private:
  friend struct detail::Curve_access;
  /// A parabola meets each of four lines twice at most.
  using Cuts = boost::container::static_vector<End, 10>;

  bool is_plainly_inside(const Box& box) const {
    return has_source() && has_target() && box.contains(source_.point) &&
           box.contains(target_.point) && (bisector_.bend == 0 || box.contains(control()));
  }

  template <class Visitor>
  void visit_chords(double tolerance, const Visitor& visit) const {
    if (!has_source() || !has_target())
      throw std::invalid_argument("orthosdg: clip an unbounded curve first");
    Point last = source_.point;
    const auto add = [&](double from, End to) {
      const double count = chords(from, to.parameter, tolerance);
      if (!(tolerance > 0) || count > 1e8)
        throw std::invalid_argument("orthosdg: the tolerance is too small for this arc");
      for (int i = 1; i < count; ++i) {
        const Point next = bisector_.at(from + (to.parameter - from) * (i / count));
        visit(std::exchange(last, next), next);
      }
      visit(std::exchange(last, to.point), to.point);
    };
    const bool has_apex = passes_apex();
    if (has_apex) add(source_.parameter, {0, bisector_.origin});
    add(has_apex ? 0 : source_.parameter, target_);
  }

  End narrowest_end() const {
    if (bisector_.widening != 0) return bisector_.widening > 0 ? source_ : target_;
    return source_.parameter >= 0   ? source_
           : target_.parameter <= 0 ? target_
                                    : End{0, bisector_.origin};
  }

  Point any_point() const {
    if (has_source()) return source_.point + direction();
    return has_target() ? target_.point - direction() : bisector_.origin;
  }

  /// An apex within rounding of an end is that end.
  bool passes_apex() const {
    const double margin =
        0x1p-30 * detail::magnitude(bisector_.origin) + 0x1p-30 * bisector_.clearance_at_origin;
    return bisector_.bend != 0 && source_.parameter < -margin && target_.parameter > margin;
  }

  /// A chord over a step h of u strays by at most |bend|·h²/4.
  double chords(double from, double to, double tolerance) const {
    if (bisector_.bend == 0) return 1;
    const double step = 2 * std::sqrt(tolerance) / std::sqrt(std::abs(bisector_.bend));
    return std::max(1.0, std::ceil((to - from) / step));
  }

  /// The ends, and between them the meetings with the lines of the box's sides.
  Cuts cuts_by(const Box& box) const {
    Cuts cuts;
    cuts.push_back(source_);

    for (const auto axis : {&Point::x, &Point::y}) {
      for (const double side : {box.low.*axis, box.high.*axis}) {
        Point on_side = bisector_.origin;
        Point normal;
        on_side.*axis = side;
        normal.*axis = 1;
        for (const double u : bisector_.meetings(on_side, normal)) {
          if (!(source_.parameter < u && u < target_.parameter)) continue;
          End cut = {u, bisector_.at(u)};
          cut.point.*axis = side;
          cuts.insert(
              std::find_if(cuts.begin() + 1, cuts.end(), [&](End e) { return e.parameter > u; }),
              cut);
        }
      }
    }
    cuts.push_back(target_);
    return cuts;
  }

  detail::Bisector bisector_;
  End source_;
  End target_;
};

namespace detail {

struct Curve_access {
  using Cuts = Curve::Cuts;

  static const Bisector& bisector(const Curve& curve) { return curve.bisector_; }
  static std::array<Curve::End, 2> ends(const Curve& curve) {
    return {curve.source_, curve.target_};
  }
  static Cuts cuts_by(const Curve& curve, const Box& box) { return curve.cuts_by(box); }

  /// Holds a bounded curve.
  static Box bounds(const Curve& curve) {
    Box box = box_between(curve.source_.point, curve.target_.point);
    if (curve.bisector_.bend != 0) box.include(curve.control());
    return box;
  }

  /// Calls visit(part) for the parts before, of and after nearer_than(distance) that have length.
  template <class Visitor>
  static void visit_split_at(const Curve& curve, double distance, const Visitor& visit) {
    const std::optional<Curve> nearby = curve.nearer_than(distance);
    if (!nearby) return visit(curve);
    const std::array<Curve::End, 4> ends = {curve.source_, nearby->source_, nearby->target_,
                                            curve.target_};
    for (std::size_t i = 1; i < ends.size(); ++i) {
      const bool is_ordered = ends[i - 1].parameter < ends[i].parameter;
      if (is_ordered || ends[i - 1].point != ends[i].point)
        visit(Curve(curve.bisector_, ends[i - 1], ends[i]));
    }
  }

  /// Calls visit(part) for the parts before and after nearer_than(distance) that have length.
  template <class Visitor>
  static void visit_farther_than(const Curve& curve, double distance, const Visitor& visit) {
    const std::optional<Curve> nearby = curve.nearer_than(distance);
    if (!nearby) return visit(curve);
    if (curve.source_.parameter < nearby->source_.parameter)
      visit(Curve(curve.bisector_, curve.source_, nearby->source_));
    if (nearby->target_.parameter < curve.target_.parameter)
      visit(Curve(curve.bisector_, nearby->target_, curve.target_));
  }

  // These two are clipped() and polyline() without their vectors.
  template <class Visitor>
  static void visit_parts(const Curve& curve, const Box& box, const Visitor& visit) {
    if (curve.is_plainly_inside(box)) return visit(curve);
    for (const Curve& part : curve.clipped(box)) visit(part);
  }

  template <class Visitor>
  static void visit_chords(const Curve& curve, double tolerance, const Visitor& visit) {
    curve.visit_chords(tolerance, visit);
  }
};

}  // namespace detail
}  // namespace orthosdg
