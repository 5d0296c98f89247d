#include "engine/globe/chart.h"

#include <GeographicLib/Math.hpp>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

using GeographicLib::Math;

/// The sphere touches the ellipsoid along one parallel. Away from it, the logarithm of the scale
/// is about e²/2 times the square of the change in the latitude's sine. So that parallel halves
/// the band by sines, and the radius then splits the error between the middle and the sides.
Chart::Chart(const io::Ellipsoid& body, Point centre, double south, double north)
    : eccentricity_(std::sqrt(body.squared_eccentricity())), meridian_(centre.x) {
  const double touching = Math::sind(south) / 2 + Math::sind(north) / 2;
  shift_ = std::exp(2 * Math::eatanhe(touching, eccentricity_));
  // The radius with which lengths are true at a latitude. Next to a pole it has a limit.
  const auto true_radius = [&](double latitude) {
    constexpr double last_latitude = 89.999;
    latitude = std::clamp(latitude, -last_latitude, last_latitude);
    const double sine = Math::sind(latitude);
    return body.radius * Math::cosd(latitude) / sphere_latitude(latitude).x /
           std::sqrt(1 - body.squared_eccentricity() * sine * sine);
  };
  const auto [least, most] = std::minmax(
      {true_radius(south), true_radius(north), true_radius(std::asin(touching) / Math::degree())});
  radius_ = std::sqrt(least * most);
  inverse_diameter_ = 0.5 / radius_;
  error_share_ = most / radius_ - 1;
  const Point latitude = sphere_latitude(centre.y);
  cosine_ = latitude.x;
  sine_ = latitude.y;
}

double Chart::lag_at(double sine) const {
  const double own =
      std::pow((1 + eccentricity_ * sine) / (1 - eccentricity_ * sine), eccentricity_);
  return (own - shift_) / (own + shift_);
}

/// The sine of a latitude is the hyperbolic tangent of its isometric one, and adds as that does.
Point Chart::sphere_latitude(double latitude) const {
  double sine = 0;
  double cosine = 0;
  Math::sincosd(latitude, sine, cosine);
  if (cosine == 0) return {0, sine};
  const double lag = lag_at(sine);
  return Point{cosine * std::sqrt(1 - lag * lag), sine - lag} * (1 / (1 - sine * lag));
}

Vector3 Chart::place_of(Point degrees) const {
  const Point latitude = sphere_latitude(degrees.y);
  // Longitudes that are a turn apart must give the very same place.
  double longitude = degrees.x;
  if (longitude > 180) longitude -= 360;
  if (longitude <= -180) longitude += 360;
  double sine = 0;
  double cosine = 0;
  Math::sincosd(longitude - meridian_, sine, cosine);
  const double outwards = latitude.x * cosine;
  return {latitude.x * sine, latitude.y * cosine_ - outwards * sine_,
          latitude.y * sine_ + outwards * cosine_};
}

Point Chart::from_degrees(Point degrees) const {
  // Without such tiny coordinates no disc is so vast that its square overflows.
  const auto kept = [](double x) { return std::abs(x) < 0x1p-100 ? 0 : x; };
  const Point p = projected(place_of(degrees));
  return {kept(p.x), kept(p.y)};
}

Point Chart::degrees_of(Vector3 place) const {
  // Rounding must not keep a point off a pole or the antimeridian, where boxes end. These are
  // 0.06 mm in radians, and a micrometre in degrees.
  constexpr double at_pole = 1e-11;
  constexpr double at_antimeridian = 1e-11;
  const double outwards = place.z * cosine_ - place.y * sine_;
  const double cosine = hypotenuse(place.x, outwards);
  const double sine = height_of(place);
  if (cosine < at_pole) return {0, std::copysign(90.0, sine)};
  double longitude = meridian_ + std::atan2(place.x, outwards) / Math::degree();
  if (std::abs(longitude) > 180) longitude = std::remainder(longitude, 360);
  if ((180 - std::abs(longitude)) * cosine < at_antimeridian) longitude = 180;
  // Newton's method finds the lag. A step this small leaves an error under a rounding.
  constexpr double last_step = 1e-8;
  const double square = eccentricity_ * eccentricity_;
  double lag = square * sine + (1 - shift_) / (1 + shift_);
  for (double step = 1; std::abs(step) > last_step; lag += step) {
    const double own = (sine + lag) / (1 + sine * lag);
    step = (lag_at(own) - lag) * (1 - square * own * own) / (1 - square);
  }
  return {longitude, std::atan2(sine + lag, cosine * std::sqrt(1 - lag * lag)) / Math::degree()};
}

Point Chart::nearest(Point p, const Segment& segment) const {
  const Segment own = to_unit_plane(segment);
  const Point found = nearest_on_sphere(lifted(p), own);
  return found == own.from ? segment.from : found == own.to ? segment.to : from_unit_plane(found);
}

/// A point q is within the reach if |q − p|² ≤ sin²(reach/2)·(1 + p²)·(1 + q²). Each coordinate of
/// q has a term of its own there.
bool Chart::is_within(double reach, Point p, const Box& box) const {
  constexpr double safety = 1 + 0x1p-20;
  constexpr double rounding = 0x1p-48;
  const double angle = reach / radius_ * safety + rounding;
  if (!(angle < M_PI)) return true;
  const Point centre = to_unit_plane(p);
  const double share = std::sin(angle / 2) * std::sin(angle / 2) * (1 + dot(centre, centre));
  double least = 0;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double own = centre.*axis;
    const auto term = [&](double at) { return (at - own) * (at - own) - share * at * at; };
    const double low = to_unit_plane(box.low.*axis);
    const double high = to_unit_plane(box.high.*axis);
    least += share < 1 ? term(std::clamp(own / (1 - share), low, high))
                       : std::min(term(low), term(high));
  }
  return least <= share;
}

Point Chart::moved(Point p, Point step) const {
  const double angle = length(step) / radius_;
  return projected(lifted(p) * std::cos(angle) +
                   tangent_at(to_unit_plane(p), unit(step)) * std::sin(angle));
}

Point Chart::heading(Point start, Point p) const {
  const Point from = to_unit_plane(start);
  const Point step = p - start;
  return start + step + from * (to_unit_plane(dot(step, step)) / (1 + dot(from, from)));
}

}  // namespace orthosdg::detail
