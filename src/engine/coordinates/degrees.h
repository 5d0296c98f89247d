// Measures of points, boxes and rings that are given in longitude and latitude.
#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/ellipsoid.h"
#include "layout/units.h"
#include "store/shape_store.h"

#include <array>
#include <cmath>
#include <vector>

namespace orthosdg::detail {

inline constexpr double radians_in_a_degree = M_PI / 180;
inline constexpr Box whole_globe = {{-180, -90}, {180, 90}};

/// Where some shapes lie on the globe, and so how their longitudes are read.
///
/// If a wide range of meridians is free of them, they are unwrapped into one piece, and an edge
/// from 179° to −179° is short. If they go around the globe, each edge is taken as it is written.
class Globe_extent {
 public:
  /// Throws engine::Error, naming the shape, for a point that cannot be degrees. The polygons of
  /// Options::within have no_index.
  void include(Point p, Index shape);
  /// With its edges.
  void include(Range<Point> path, bool is_ring, Index shape);

  /// The smallest box around them. It may pass 180°.
  Box box() const;
  bool goes_around() const { return box().width() >= widest_in_one_piece; }

  /// A shape with an edge that goes over halfway around, but not all the way. Else no_index.
  Index shape_with_long_edge() const { return shape_with_long_edge_; }

  /// Points that give an empty extent the same box.
  std::vector<Point> corners() const;

 private:
  static constexpr double widest_in_one_piece = 300;

  void include_meridians_of(const Segment& edge);

  /// Of the points with longitudes from −180° up to 0°, and of the others.
  Box west_;
  Box east_;
  Index shape_with_long_edge_ = no_index;
};

/// Throws engine::Error for a point that cannot be degrees.
Globe_extent extent_on_globe(const Shape_store& shapes, const io::Units& units);

/// Brings longitudes into one piece, as Globe_extent says.
class Unwrapping {
 public:
  /// It moves nothing.
  Unwrapping() = default;
  explicit Unwrapping(const Box& piece) : moves_(true), middle_(centre_of(piece).x) {}
  explicit Unwrapping(const Globe_extent& extent)
      : moves_(!extent.box().is_empty() && !extent.goes_around()),
        middle_(moves_ ? centre_of(extent.box()).x : 0) {}

  /// What a longitude gains, in whole turns.
  double gain_of(double x) const { return moves_ ? 360 * std::nearbyint((middle_ - x) / 360) : 0; }
  Point operator()(Point p) const { return {p.x + gain_of(p.x), p.y}; }

 private:
  bool moves_ = false;
  double middle_ = 0;
};

/// The least that a degree of latitude measures.
double metres_in_a_degree(const io::Ellipsoid& body);

/// Holds all within this many metres of the box. It is at least 360° wide if it reaches a pole.
Box grown_on_globe(const Box& degrees, double metres, const io::Ellipsoid& body);

/// The larger side of the box, in metres.
double size_on_globe(const Box& degrees, const io::Ellipsoid& body);

/// In metres, for a line whose edges are straight in degrees.
double length_on_globe(const Polyline& degrees, const io::Ellipsoid& body);

/// In square metres and metres, for a ring whose edges are straight in degrees.
std::array<double, 2> area_and_perimeter(const Ring& degrees, const io::Ellipsoid& body);

/// Each line and ring as a line along the x axis, whose segments have about their length in metres.
Shape_store unrolled_degrees(const Shape_store& shapes, const io::Units& units,
                             const Unwrapping& unwrap, const io::Ellipsoid& body);

}  // namespace orthosdg::detail
