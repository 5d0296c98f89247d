/// \file
/// A Voronoi edge as geometry: a stretch of a bisector between two ends.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/geometry/shape.h>
#include <orthosdg/impl/diagram/bisector.h>
#include <orthosdg/linkage.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg {

/// What a Curve is. A parabola is always bounded.
enum class Curve_kind : std::uint8_t {
  segment,   ///< Straight, with two ends.
  ray,       ///< Straight, with one end.
  line,      ///< Straight, with no end.
  parabola,  ///< An arc between a point and a segment.
};

ORTHOSDG_BEGIN_LINKED

/// The geometry of a Voronoi edge, or of a part of one.
class Curve {
 public:
  /// Where a curve ends; the point is meaningless if the parameter is infinite.
  struct End {
    double parameter;  ///< It grows from source to target.
    Point point;       ///< The end itself.
  };

  /// For the library. Users get a curve from Diagram::curve().
  Curve(const detail::Bisector& bisector, End source, End target)
      : bisector_(bisector), ends_{source, target} {}

  /// Whether it is straight, and how many ends it has.
  Curve_kind kind() const {
    if (bisector_.bend != 0) return Curve_kind::parabola;
    if (has_source() && has_target()) return Curve_kind::segment;
    return has_source() || has_target() ? Curve_kind::ray : Curve_kind::line;
  }

  /// False if it comes from infinity.
  bool has_source() const { return std::isfinite(ends_[0].parameter); }
  /// False if it goes to infinity.
  bool has_target() const { return std::isfinite(ends_[1].parameter); }

  /// Where it starts. Without a source, some other point of the curve.
  Point source() const { return has_source() ? ends_[0].point : any_point(); }
  /// Where it ends. Without a target, some other point of the curve.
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

  /// For the library: the whole bisector that it lies on.
  const detail::Bisector& bisector() const { return bisector_; }
  /// For the library: the source and the target on that bisector.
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

ORTHOSDG_END_LINKED
}  // namespace orthosdg

#ifndef ORTHOSDG_CORE
#include <orthosdg/impl/diagram/curve_bodies.h>
#endif

#include <orthosdg/impl/restore_min_max.h>
