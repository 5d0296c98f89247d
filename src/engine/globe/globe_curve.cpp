#include "engine/globe/globe_curve.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

Globe_curve Globe_curve::great_circle(Point site, Point origin, Point direction) {
  Globe_curve curve(Kind::great_circle);
  curve.site_ = {site, site};
  curve.y_ = cap_through(site, direction, 0).centre;
  curve.x_ = cap_through(site, origin - site, 1).centre.across(curve.y_).unit();
  return curve;
}

Globe_curve Globe_curve::conic(const Bisector& bisector, const Segment& site) {
  Globe_curve curve(Kind::conic);
  curve.bisector_ = bisector;
  curve.site_ = site;
  return curve;
}

Globe_curve Globe_curve::circle_around(Point site, double distance) {
  Globe_curve curve(Kind::limit);
  curve.axis_ = on_sphere(site);
  curve.x_ = tangent_at(site, {1, 0});
  curve.y_ = tangent_at(site, {0, 1});
  curve.cosine_ = std::cos(distance);
  curve.sine_ = std::sin(distance);
  curve.distance_ = distance;
  return curve;
}

/// The segment lies on the rim of the cap to its left, and the parallel is a smaller circle in it.
Globe_curve Globe_curve::parallel_to(const Segment& site, double distance) {
  const Point middle = site.from * 0.5 + site.to * 0.5;
  const Cap left = cap_through(middle, left_normal(direction_of(site)), 0);
  Globe_curve curve(Kind::limit);
  curve.axis_ = left.centre;
  curve.x_ = on_sphere(middle).across(left.centre).unit();
  curve.y_ = curve.x_.cross(left.centre);
  curve.cosine_ = std::cos(left.radius - distance);
  curve.sine_ = std::sin(left.radius - distance);
  curve.distance_ = distance;
  return curve;
}

Vector3 Globe_curve::weighted_centre(double parameter) const {
  const Point centre = bisector_.at(parameter);
  const Point touch = nearest_on_segment(centre, site_.from, site_.to);
  return {2 * centre.x, 2 * centre.y, 1 - power_of_disc(centre, touch)};
}

Station Globe_curve::at(double parameter) const {
  if (kind_ == Kind::conic) {
    const Point centre = bisector_.at(parameter);
    const Point touch = nearest_on_segment(centre, site_.from, site_.to);
    return {parameter,
            cap_of_disc(centre, bisector_.clearance(parameter), power_of_disc(centre, touch))};
  }
  const Vector3 place =
      axis_ * cosine_ + (x_ * std::cos(parameter) + y_ * std::sin(parameter)) * sine_;
  return {parameter,
          {place, kind_ == Kind::limit ? distance_ : arc_between(place, on_sphere(site_.from))}};
}

/// A conic is a rational Bézier curve, whose shoulder follows from the weights of its ends.
Station Globe_curve::middle(const Station& from, const Station& to) const {
  const auto root_of_weight = [&](const Station& end) {
    return kind_ == Kind::conic ? std::sqrt(weighted_centre(end.parameter).length()) : 1;
  };
  const double first = root_of_weight(from);
  const double second = root_of_weight(to);
  return at((from.parameter * second + to.parameter * first) / (first + second));
}

double Globe_curve::sag(const Station& from, const Station& to) const {
  constexpr double widest = 0.5;  // In radians. The formulas hold for short chords.
  const Vector3 chord = to.cap.centre - from.cap.centre;
  const double square = chord.dot(chord);
  if (square > widest * widest) return M_PI;
  if (kind_ != Kind::conic) {
    const double angle = to.parameter - from.parameter;
    return std::abs(angle) > widest ? M_PI : std::abs(sine_ * cosine_) * angle * angle / 8;
  }
  const Vector3 shoulder = middle(from, to).cap.centre;
  const Vector3 offset = shoulder - from.cap.centre;
  const double share = square > 0 ? std::clamp(offset.dot(chord) / square, 0.0, 1.0) : 0;
  return (offset - chord * share).across(shoulder).length();
}

std::array<double, 4> Globe_curve::turns() const {
  std::array<double, 4> all = {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
  if (kind_ == Kind::great_circle) {
    const double nearest = angle_of(on_sphere(site_.from));
    return {nearest - M_PI, nearest, nearest + M_PI, nearest + 2 * M_PI};
  }
  if (kind_ == Kind::limit) return all;
  // The clearance has the tangent 2·r(u)/d(u), where the radius r of the disc and d = 1 + its power
  // are both quadratic. The coefficients are in rising order.
  const auto& [origin, way, bend, least, widening, passes_point] = bisector_;
  const Point focus = site_.from;
  const std::array r = {least, widening, std::abs(bend)};
  const std::array d = is_parabola() ? std::array{1 + power_of_disc(origin, focus),
                                                  2 * dot(way, focus), 2 * bend * cross(way, focus)}
                                     : std::array{1 + dot(origin, origin) - least * least,
                                                  2 * (dot(origin, way) - least * widening),
                                                  1 - widening * widening};
  const double a = r[2] * d[1] - r[1] * d[2];
  const double half_b = r[2] * d[0] - r[0] * d[2];
  const double c = r[1] * d[0] - r[0] * d[1];
  const double q = -(half_b + std::copysign(std::sqrt(half_b * half_b - a * c), half_b));
  if (!(std::abs(q) > 0)) return all;
  all[0] = c / q;
  if (a != 0) all[1] = q / a;
  if (all[1] < all[0]) std::swap(all[0], all[1]);
  return all;
}

Globe_curve::Stations Globe_curve::with_turns(const Station& from, const Station& to) const {
  Stations all;
  all.push_back(from);
  for (const double turn : turns()) {
    if (from.parameter < turn && turn < to.parameter) all.push_back(at(turn));
  }
  all.push_back(to);
  return all;
}

Station Globe_curve::waist(const Station& from, const Station& to) const {
  const Stations all = with_turns(from, to);
  return *std::min_element(all.begin(), all.end(), [](const Station& a, const Station& b) {
    return a.cap.radius < b.cap.radius;
  });
}

Station Globe_curve::root(const Station& from, const Station& to,
                          const std::function<double(const Station&)>& function) const {
  const double first = function(from);
  const double last = function(to);
  if (first == 0 || !(from.parameter < to.parameter)) return from;
  if (last == 0) return to;
  // An angle this small is the rounding of a unit vector.
  const auto is_found = [&](double low, double high) {
    return high - low <= 0x1p-50 * std::max({std::abs(low), std::abs(high), 0x1p-8});
  };
  std::uintmax_t most_steps = 400;
  const auto [low, high] = boost::math::tools::toms748_solve(
      [&](double parameter) { return function(at(parameter)); }, from.parameter, to.parameter,
      first, last, is_found, most_steps);
  return at(low / 2 + high / 2);
}

/// It is the chord between the two points that the cap touches, as a share of the cap's diameter.
double Globe_curve::facing_sine(const Station& station) const {
  if (kind_ == Kind::great_circle)
    return std::abs(on_sphere(site_.from).dot(x_.cross(y_))) / std::sin(station.cap.radius);
  const Point centre = bisector_.at(station.parameter);
  const Point first = nearest_on_segment(centre, site_.from, site_.to);
  // The two points mirror each other in the tangent.
  const Point tangent = unit(bisector_.direction + left_normal(bisector_.direction) *
                                                       (2 * bisector_.bend * station.parameter));
  const Point second = first - left_normal(tangent) * (2 * cross(tangent, first - centre));
  const double in_plane =
      is_parabola()
          ? std::sqrt(bisector_.clearance_at_origin / bisector_.clearance(station.parameter))
          : std::sqrt(std::max(0.0, 1 - bisector_.widening * bisector_.widening));
  return in_plane * weighted_centre(station.parameter).length() /
         std::sqrt((1 + dot(first, first)) * (1 + dot(second, second)));
}

}  // namespace orthosdg::detail
