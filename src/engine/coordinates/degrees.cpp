#include "engine/coordinates/degrees.h"

#include "layout/errors.h"
#include "store/shape_block.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace orthosdg::detail {
namespace {

/// How long a radian of longitude and one of latitude are at a latitude, in metres.
Point radii_at(double latitude, const io::Ellipsoid& body) {
  const double sine = std::sin(latitude * radians_in_a_degree);
  const double squeeze = 1 - body.squared_eccentricity() * sine * sine;
  const double across = body.radius / std::sqrt(squeeze);
  return {across * std::cos(latitude * radians_in_a_degree),
          across * (1 - body.squared_eccentricity()) / squeeze};
}

double length_at(Point step, Point radii) {
  return hypotenuse(step.x * radii.x, step.y * radii.y) * radians_in_a_degree;
}

/// Gauss's rule of two points, on pieces of at most a degree of latitude. It calls add(place, the
/// step that it stands for, the radii there).
template <class Add>
void integrate(Point from, Point to, const io::Ellipsoid& body, const Add& add) {
  constexpr double offset = 0.28867513459481287;  // 1/√12
  const int pieces = 1 + static_cast<int>(std::abs(to.y - from.y));
  const Point step = (to - from) * (1.0 / pieces);
  for (int i = 0; i < pieces; ++i) {
    for (const double share : {0.5 - offset, 0.5 + offset}) {
      const Point place = from + step * (i + share);
      add(place, step * 0.5, radii_at(place.y, body));
    }
  }
}

}  // namespace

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
  if (std::abs(p.x) > 180) p.x -= std::copysign(360, p.x);
  (p.x < 0 ? west_ : east_).include(p);
}

void Globe_extent::include(Range<Point> path, bool is_ring, Index shape) {
  for (const Point p : path) include(p, shape);
  bool has_long_edge = false;
  std::vector<Segment> along_poles;
  for (std::size_t i = is_ring ? 0 : 1; i < path.size(); ++i) {
    const Segment edge = {path[(i == 0 ? path.size() : i) - 1], path[i]};
    const double span = std::abs(edge.to.x - edge.from.x);
    const bool is_long = span > 180 && span != 360;
    if (std::abs(edge.from.y) == 90 && edge.to.y == edge.from.y) {
      if (!is_long) along_poles.push_back(edge);
    } else if (is_long) {
      has_long_edge = true;
    } else {
      include_meridians_of(edge);
    }
  }
  if (has_long_edge) shape_with_long_edge_ = std::min(shape_with_long_edge_, shape);
  // An edge along a pole has no length. But in a ring that is read as it is written, it tells which
  // meridians the polygon covers.
  if (!is_ring || has_long_edge) return;
  for (const Segment& edge : along_poles) include_meridians_of(edge);
}

/// The globe cannot be cut open where the edge passes from one half into the other.
void Globe_extent::include_meridians_of(const Segment& edge) {
  const auto [west, east] = std::minmax(edge.from.x, edge.to.x);
  const double y = edge.from.y;
  if ((west < 0 && east >= 0) || (west < 360 && east == 360)) {
    west_.include({-std::numeric_limits<double>::min(), y});
    east_.include({0, y});
  }
  if ((west <= 180 && east > 180) || (west < -180 && east >= -180)) {
    west_.include({-180, y});
    east_.include({180, y});
  }
}

Box Globe_extent::box() const {
  const Point turn = {360, 0};
  const Box cut_at_180 = joined(west_, east_);
  const Box cut_at_0 = joined(east_, {west_.low + turn, west_.high + turn});
  // What goes nearly around the globe is cut where files cut it.
  return cut_at_0.width() + 1 < std::min(cut_at_180.width(), widest_in_one_piece) ? cut_at_0
                                                                                  : cut_at_180;
}

std::vector<Point> Globe_extent::corners() const {
  std::vector<Point> all;
  for (const Box& half : {west_, east_}) {
    if (!half.is_empty()) all.insert(all.end(), {half.low, half.high});
  }
  return all;
}

Globe_extent extent_on_globe(const Shape_store& shapes, const io::Units& units) {
  Globe_extent extent;
  Polyline degrees;
  for (const Stored_path& path : shapes.paths()) {
    degrees.resize(path.size());
    for (Index i = 0; i < path.size(); ++i) degrees[i] = units.to_user(path[i]);
    extent.include(degrees, path.is_ring(), path.shape());
  }
  return extent;
}

double metres_in_a_degree(const io::Ellipsoid& body) {
  return body.radius * (1 - body.squared_eccentricity()) * radians_in_a_degree;
}

Box grown_on_globe(const Box& degrees, double metres, const io::Ellipsoid& body) {
  const double rise = metres / metres_in_a_degree(body);
  Box box = degrees;
  box.low.y = std::max(-90.0, box.low.y - rise);
  box.high.y = std::min(90.0, box.high.y + rise);
  const double highest = std::max(-box.low.y, box.high.y);
  const double margin = std::min(180.0, rise / std::cos(highest * radians_in_a_degree));
  box.low.x -= margin;
  box.high.x += margin;
  return box;
}

double size_on_globe(const Box& degrees, const io::Ellipsoid& body) {
  const double shrink =
      std::cos(std::clamp(0.0, degrees.low.y, degrees.high.y) * radians_in_a_degree);
  return metres_in_a_degree(body) * std::max(degrees.width() * shrink, degrees.height());
}

double length_on_globe(const Polyline& degrees, const io::Ellipsoid& body) {
  double sum = 0;
  for (std::size_t i = 1; i < degrees.size(); ++i) {
    integrate(degrees[i - 1], degrees[i], body,
              [&](Point /*place*/, Point step, Point radii) { sum += length_at(step, radii); });
  }
  return sum;
}

/// By Green's theorem, the area is the integral along the ring of the width west of each point.
std::array<double, 2> area_and_perimeter(const Ring& degrees, const io::Ellipsoid& body) {
  double area = 0;
  double perimeter = 0;
  visit_ring_edges(degrees, [&](Point from, Point to) {
    integrate(from, to, body, [&](Point place, Point step, Point radii) {
      area += (place.x - degrees[0].x) * radii.x * step.y * radii.y;
      perimeter += length_at(step, radii);
    });
  });
  return {std::abs(area) * radians_in_a_degree * radians_in_a_degree, perimeter};
}

Shape_store unrolled_degrees(const Shape_store& shapes, const io::Units& units,
                             const Unwrapping& unwrap, const io::Ellipsoid& body) {
  std::vector<Shape_block> block(1);
  Polyline line;
  for (const Stored_path& path : shapes.paths()) {
    line.assign(1, Point());
    for (Index i = 0; i < path.segment_count(); ++i) {
      const Point from = unwrap(units.to_user(path.segment(i).from));
      const Point to = unwrap(units.to_user(path.segment(i).to));
      const Point radii = radii_at(from.y / 2 + to.y / 2, body);
      line.push_back({line.back().x + length_at(to - from, radii), 0});
    }
    block[0].add({line.data(), line.size(), path.shape(), Stored_path::Kind::line});
  }
  return store_of_blocks(std::move(block));
}

}  // namespace orthosdg::detail
