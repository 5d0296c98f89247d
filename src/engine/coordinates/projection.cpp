#include "engine/coordinates/projection.h"

#include "layout/errors.h"
#include "layout/units.h"

#include <GeographicLib/Ellipsoid.hpp>
#include <GeographicLib/PolygonArea.hpp>
#include <GeographicLib/TransverseMercator.hpp>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace orthosdg::detail {
namespace {

constexpr double earth_radius = 6'371'000;
constexpr double degree = M_PI / 180;
/// The least that a degree of latitude measures.
constexpr double metres_per_degree = 110'574;

const GeographicLib::TransverseMercator& mercator() {
  static const GeographicLib::TransverseMercator projection(GeographicLib::Constants::WGS84_a(),
                                                            GeographicLib::Constants::WGS84_f(), 1);
  return projection;
}

const GeographicLib::Ellipsoid& earth() { return GeographicLib::Ellipsoid::WGS84(); }

/// Where a scale or a curvature is infinite at a pole, that at this latitude stands in.
constexpr double last_latitude = 89;

/// In radians. With the longitude, it makes a conformal map.
double isometric(double latitude) { return earth().IsometricLatitude(latitude) * degree; }

double highest_latitude(const Box& degrees) { return std::max(-degrees.low.y, degrees.high.y); }

}  // namespace

Projection::Projection(Point centre) : centre_(centre) { northing_ = to_metres(centre).y; }

std::optional<Projection> Projection::best_for(const Box& degrees, bool needs_surroundings) {
  std::optional<Projection> best;
  double least_change = HUGE_VAL;
  const auto consider = [&](const Projection& projection) {
    if (!projection.can_show(degrees, needs_surroundings)) return;
    const Distortion distortion = projection.distortion_in(degrees);
    if (const double change = distortion.greatest_scale / distortion.least_scale;
        change < least_change)
      std::tie(best, least_change) = std::pair(projection, change);
  };
  const Point centre = centre_of(degrees);
  Projection projection(centre);
  consider(projection);
  // A flatter cone distorts more, but has its apex farther from the map.
  for (const double flattening : {1.0, 0.75, 0.5, 0.25, 0.0}) {
    const double share = std::abs(centre.y) < 1 ? 0 : flattening * std::sin(centre.y * degree);
    projection.cone_ = Cone{share, isometric(centre.y), earth().CircleRadius(centre.y)};
    consider(projection);
  }
  return best;
}

Point Projection::to_metres(Point degrees) const {
  if (cone_) {
    const auto [share, height, radius] = *cone_;
    const double east = (unwrapped(degrees.x) - centre_.x) * degree;
    const double north = isometric(degrees.y) - height;
    if (share == 0) return Point{east, north} * radius;
    const double from_apex = std::abs(degrees.y) == 90 ? 0 : std::exp(-share * north);
    return Point{from_apex * std::sin(share * east), 1 - from_apex * std::cos(share * east)} *
           (radius / share);
  }
  Point metres;
  mercator().Forward(centre_.x, degrees.y, degrees.x, metres.x, metres.y);
  return {metres.x, metres.y - northing_};
}

Point Projection::to_degrees(Point metres) const {
  if (cone_) {
    const auto [share, height, radius] = *cone_;
    Point map = metres * (1 / radius);
    if (share != 0) {
      const Point from_apex = {share * map.x, 1 - share * map.y};
      map = Point{std::atan2(from_apex.x, from_apex.y), -std::log(length(from_apex))} * (1 / share);
    }
    return {centre_.x + map.x / degree,
            std::isfinite(map.y) ? earth().InverseIsometricLatitude((map.y + height) / degree)
                                 : std::copysign(90.0, map.y)};
  }
  Point degrees;
  mercator().Reverse(centre_.x, metres.x, metres.y + northing_, degrees.y, degrees.x);
  return {unwrapped(degrees.x), degrees.y};
}

Projection::Distortion Projection::distortion_in(const Box& degrees) const {
  constexpr int steps = 12;
  constexpr double nudge = 1e-3;
  Distortion all;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; j <= steps; ++j) {
      const Point p = {degrees.low.x + degrees.width() * i / steps,
                       std::clamp(degrees.low.y + degrees.height() * j / steps,
                                  nudge - last_latitude, last_latitude - nudge)};
      const double scale = scale_at(p);
      const Point change = {
          std::log(scale_at(p + Point{nudge, 0}) / scale) / std::cos(p.y * degree),
          std::log(scale_at(p + Point{0, nudge}) / scale)};
      all = {std::min(all.least_scale, scale), std::max(all.greatest_scale, scale),
             std::max(all.gradient, length(change) / (nudge * metres_per_degree))};
    }
  }
  return all;
}

double Projection::scale_at(Point degrees) const {
  if (cone_) {
    const double latitude = std::clamp(degrees.y, -last_latitude, last_latitude);
    return cone_->radius * std::exp(cone_->share * (cone_->height - isometric(latitude))) /
           earth().CircleRadius(latitude);
  }
  Point metres;
  double convergence = 0;
  double scale = 1;
  mercator().Forward(centre_.x, degrees.y, degrees.x, metres.x, metres.y, convergence, scale);
  return scale;
}

double Projection::unwrapped(double longitude) const {
  return longitude - 360 * std::nearbyint((longitude - centre_.x) / 360);
}

Box Projection::to_metres(const Box& degrees) const {
  // The image bulges most at the central meridian and nearest to the equator.
  // On a cone it does so also a right angle from that meridian.
  Box metres;
  const double quarter = cone_ && cone_->share != 0 ? 90 / std::abs(cone_->share) : 0;
  for (const double meridian :
       {degrees.low.x, centre_.x - quarter, centre_.x, centre_.x + quarter, degrees.high.x}) {
    const double x = std::clamp(meridian, degrees.low.x, degrees.high.x);
    for (const double y :
         {degrees.low.y, std::clamp(0.0, degrees.low.y, degrees.high.y), degrees.high.y})
      metres.include(to_metres(Point{x, y}));
  }
  return metres;
}

bool Projection::is_true_in(const Box& degrees) const {
  if (cone_ || std::max(centre_.x - degrees.low.x, degrees.high.x - centre_.x) > 80) return false;
  const Box metres = to_metres(degrees);
  return std::cosh(std::max(-metres.low.x, metres.high.x) / earth_radius) <= 1 + most_distortion;
}

bool Projection::can_show(const Box& degrees, bool needs_surroundings) const {
  const double half_width = std::max(centre_.x - degrees.low.x, degrees.high.x - centre_.x);
  // The series of the transverse projection is good to a millimetre this far from its meridian.
  const double widest = cone_ ? (needs_surroundings ? 170 : 180) : is_true_in(degrees) ? 80 : 45;
  const double towards_apex = cone_ ? cone_->share : 0;
  if (half_width > widest || (degrees.high.y >= 90 && !(towards_apex > 0)) ||
      (degrees.low.y <= -90 && !(towards_apex < 0)))
    return false;
  if (!needs_surroundings || (cone_ && cone_->share == 0)) return true;
  const Box metres = to_metres(degrees);
  const Box surroundings = metres.grown(std::max(metres.width(), metres.height()) / 8);
  return (towards_apex < 0 || surroundings.high.y < to_metres(Point{centre_.x, 90}).y) &&
         (towards_apex > 0 || surroundings.low.y > to_metres(Point{centre_.x, -90}).y);
}

void refuse_extent(const std::string& cause) {
  throw Job_error((option_name("geographic") + ": the extent is too large: " + cause +
                   "; project the data first, as with ogr2ogr -t_srs, or take it in parts")
                      .of_kind("not projectable"));
}

void Globe_extent::include(Point p, Index shape) {
  if (!(std::abs(p.x) <= 360 && std::abs(p.y) <= 90)) {
    const bool is_shape = shape != no_index;
    throw Job_error(
        (option_name("geographic") + ": " +
         (is_shape ? "shape " + std::to_string(shape) : option_name("within")) +
         " has the point (" + io::number_text(p.x) + ", " + io::number_text(p.y) +
         "), which is not a longitude and a latitude")
            .of_kind("not projectable", is_shape ? std::vector{shape} : std::vector<Index>(), p));
  }
  cut_at_180_.include({std::remainder(p.x, 360), p.y});
  cut_at_0_.include({p.x < 0 ? p.x + 360 : p.x, p.y});
}

Box grown_on_globe(const Box& degrees, double metres) {
  Box box = degrees;
  box.low.y = std::max(-90.0, box.low.y - metres / metres_per_degree);
  box.high.y = std::min(90.0, box.high.y + metres / metres_per_degree);
  const double margin =
      std::min(180.0, metres / (metres_per_degree * std::cos(highest_latitude(box) * degree)));
  box.low.x -= margin;
  box.high.x += margin;
  return box;
}

std::array<double, 2> area_and_perimeter_on_globe(const Ring& degrees) {
  GeographicLib::PolygonArea polygon(GeographicLib::Geodesic::WGS84());
  for (const Point p : degrees) polygon.AddPoint(p.y, p.x);
  double perimeter = 0;
  double size = 0;
  polygon.Compute(false, true, perimeter, size);
  return {std::abs(size), perimeter};
}

double size_on_globe(const Box& degrees) {
  const double shrink = std::cos(std::clamp(0.0, degrees.low.y, degrees.high.y) * degree);
  return metres_per_degree * std::max(degrees.width() * shrink, degrees.height());
}

Bending::Bending(const Box& degrees, double tolerance, std::optional<double> least_scale) {
  const double latitude =
      std::min(highest_latitude(degrees), least_scale ? last_latitude : 90) * degree;
  curvature = 2 * (std::tan(latitude) + 1) / earth_radius * (least_scale ? 2 / *least_scale : 1);
  // No line is cut into more than about a hundred thousand chords.
  longest_chord = std::max(std::sqrt(4 * tolerance / curvature), size_on_globe(degrees) / 1e5);
  least_metres_per_degree = metres_per_degree * std::cos(latitude);
}

}  // namespace orthosdg::detail
