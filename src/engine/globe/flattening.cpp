#include "engine/globe/flattening.h"

namespace orthosdg::detail {

double gap_to_chord(Point degrees, const Map_chord& chord) {
  const Box around = chord.shifted(0).box();
  const Point p = Unwrapping(around)(degrees);
  const auto [from, to] = chord.shifted(0);
  const double shrink = std::cos(p.y * radians_in_a_degree);
  const auto scaled = [&](Point q) { return Point{(q.x - p.x) * shrink, q.y - p.y}; };
  const Point gap = nearest_on_segment({}, scaled(from), scaled(to));
  // Towards the equator a degree of longitude is longer, and so may the gap be.
  const double widening = 1 + std::abs(gap.y) * radians_in_a_degree / shrink;
  return hypotenuse(gap.x * widening, gap.y) * radians_in_a_degree;
}

/// A line that is straight in degrees has the curvature tan φ·sin A·(1 + cos² A) at the latitude φ
/// and the bearing A. That adds to the curve's own sag.
double Globe_flattener::straying(const Globe_curve& curve, const Map_station& from,
                                 const Map_station& to) const {
  const auto [start, end] = Map_chord(from.degrees, to.degrees).shifted(0);
  const Point step = (end - start) * radians_in_a_degree;
  const double size = (to.cap.centre - from.cap.centre).length();
  const double sine = std::max(std::abs(chart_.height_of(from.cap.centre)),
                               std::abs(chart_.height_of(to.cap.centre)));
  constexpr double short_way = 0.5;  // Over more radians of longitude, the bearing changes much.
  const double northward =
      std::abs(step.x) > short_way || std::abs(step.y) >= size ? 1 : step.y / size;
  return curve.sag(from, to) + size * std::abs(step.x) * sine * (1 + northward * northward) / 8;
}

bool Globe_flattener::is_close_enough(const Globe_curve& curve, const Map_station& from,
                                      const Map_station& to, double gap) const {
  if (gap <= std::min(tolerance_.floor, tolerance_.usual)) return true;
  if (!may_reach_box({from.degrees, to.degrees}, 2 * gap)) return true;
  const auto [least, most] = std::minmax(from.cap.radius, to.cap.radius);
  const Globe_tolerance own = curve.is_great_circle() ? tolerance_.for_great_circle() : tolerance_;
  if (gap > own.at(least, most)) return false;
  const double waist = curve.waist(from, to).cap.radius;
  // A chord is nearest to its curve at the ends. So where the clearance rises from one of them, the
  // chord may stray by more than is allowed there.
  const double room = waist < least         ? waist
                      : curve.is_parabola() ? std::sqrt(least * most)
                                            : std::max(least, most / 4);
  return gap <= own.at(waist, room);
}

bool Globe_flattener::may_reach_box(const Map_chord& chord, double distance) const {
  constexpr double safety = 1.05;  // A degree on the ellipsoid differs a little from the sphere's.
  const double rise = safety * distance / radians_in_a_degree;
  const double highest = std::max(std::abs(chord.from.y), std::abs(chord.to.y)) + rise;
  const Point margin = {highest < 90 ? rise / std::cos(highest * radians_in_a_degree) : 360, rise};
  bool reaches = false;
  chord.visit_near({box_.low - margin, box_.high + margin},
                   [&](const Segment& /*place*/) { reaches = true; });
  return reaches;
}

}  // namespace orthosdg::detail
