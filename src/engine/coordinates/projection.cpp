#include "engine/coordinates/projection.h"

#include "layout/errors.h"
#include "layout/units.h"

#include <GeographicLib/TransverseMercator.hpp>

#include <algorithm>
#include <cmath>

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

double highest_latitude(const Box& degrees) { return std::max(-degrees.low.y, degrees.high.y); }

}  // namespace

Projection::Projection(Point centre) : centre_(centre) { northing_ = to_metres(centre).y; }

Point Projection::to_metres(Point degrees) const {
  Point metres;
  mercator().Forward(centre_.x, degrees.y, degrees.x, metres.x, metres.y);
  return {metres.x, metres.y - northing_};
}

Point Projection::to_degrees(Point metres) const {
  Point degrees;
  mercator().Reverse(centre_.x, metres.x, metres.y + northing_, degrees.y, degrees.x);
  return {unwrapped(degrees.x), degrees.y};
}

double Projection::scale_at(Point degrees) const {
  Point metres;
  double convergence = 0;
  double scale = 1;
  mercator().Forward(centre_.x, degrees.y, degrees.x, metres.x, metres.y, convergence, scale);
  return scale;
}

double Projection::unwrapped(double longitude) const {
  return longitude - 360 * std::round((longitude - centre_.x) / 360);
}

Box Projection::to_metres(const Box& degrees) const {
  // The image bulges most at the central meridian and nearest to the equator.
  Box metres;
  for (const double x :
       {degrees.low.x, std::clamp(centre_.x, degrees.low.x, degrees.high.x), degrees.high.x}) {
    for (const double y :
         {degrees.low.y, std::clamp(0.0, degrees.low.y, degrees.high.y), degrees.high.y})
      metres.include(to_metres(Point{x, y}));
  }
  return metres;
}

void Projection::check_fit(const Box& degrees) const {
  const auto refuse = [](const std::string& cause) {
    throw Job_error((option_name("geographic") + ": the extent is too large: " + cause +
                     "; project the data first, as with ogr2ogr -t_srs, or take it in parts")
                        .of_kind("not projectable"));
  };
  const std::string too_wide =
      "it is " + io::number_text(std::round(degrees.width() * 10) / 10) +
      " degrees wide, and one conformal projection would distort lengths by over " +
      io::number_text(100 * most_distortion) + "%";
  if (std::max(centre_.x - degrees.low.x, degrees.high.x - centre_.x) > 80) refuse(too_wide);
  const Box metres = to_metres(degrees);
  if (std::cosh(std::max(-metres.low.x, metres.high.x) / earth_radius) > 1 + most_distortion)
    refuse(too_wide);
  // Borders are followed a little beyond the box, and longitude jumps behind a pole.
  const Box surroundings = metres.grown(std::max(metres.width(), metres.height()) / 8);
  if (surroundings.high.y >= to_metres(Point{centre_.x, 90}).y ||
      surroundings.low.y <= to_metres(Point{centre_.x, -90}).y)
    refuse("it comes too near to a pole");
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

double size_on_globe(const Box& degrees) {
  const double shrink = std::cos(std::clamp(0.0, degrees.low.y, degrees.high.y) * degree);
  return metres_per_degree * std::max(degrees.width() * shrink, degrees.height());
}

Bending::Bending(const Box& degrees, double tolerance)
    : curvature(2 * (std::tan(highest_latitude(degrees) * degree) + 1) / earth_radius),
      // No line is cut into more than about a hundred thousand chords.
      longest_chord(std::max(std::sqrt(4 * tolerance / curvature), size_on_globe(degrees) / 1e5)),
      least_metres_per_degree(metres_per_degree * std::cos(highest_latitude(degrees) * degree)) {}

}  // namespace orthosdg::detail
