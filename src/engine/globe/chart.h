// From an ellipsoid to a sphere, and from that to a plane, both with true angles.
#pragma once

#include "engine/coordinates/metric.h"
#include "engine/globe/conformal_map.h"
#include "engine/globe/stereographic.h"
#include "layout/ellipsoid.h"

namespace orthosdg::detail {

/// The sphere is fitted to a band of latitudes, so that its lengths are nearly true there. The
/// plane is that of stereographic.h, enlarged so that its unit is a metre at the centre. As a
/// metric it gives the distances on the sphere.
class Chart final : public Conformal_map, public Metric {
 public:
  /// Saturn's is a tenth. Latitudes are not converted safely on a much flatter body.
  static constexpr double greatest_flattening = 0.125;

  /// The centre and the band are in degrees.
  Chart(const io::Ellipsoid& body, Point centre, double south, double north);

  /// Of the sphere, in metres.
  double radius() const { return radius_; }
  /// By what share a length within the band is off at most. On the Earth that is under 0.17%.
  double error_share() const { return error_share_; }

  Vector3 place_of(Point degrees) const;
  /// The longitude is above −180° and at most 180°. At a pole it means nothing.
  Point degrees_of(Vector3 place) const;
  /// The sine of the latitude on the sphere.
  double height_of(Vector3 place) const { return place.y * cosine_ + place.z * sine_; }

  Point to_unit_plane(Point p) const { return p * inverse_diameter_; }
  Segment to_unit_plane(const Segment& segment) const {
    return {to_unit_plane(segment.from), to_unit_plane(segment.to)};
  }
  double to_unit_plane(double length) const { return length * inverse_diameter_; }
  Point from_unit_plane(Point p) const { return p * (2 * radius_); }

  Vector3 lifted(Point p) const { return on_sphere(to_unit_plane(p)); }
  Point projected(Vector3 place) const { return from_unit_plane(on_plane(place)); }
  Point to_degrees(Point p) const { return degrees_of(lifted(p)); }

  /// The point of a segment of the chart that is nearest to a place.
  Vector3 nearest_to(Vector3 place, const Segment& segment) const {
    return on_sphere(nearest_on_sphere(place, to_unit_plane(segment)));
  }

  Point from_degrees(Point degrees) const override;
  double scale_at(Point p) const override { return 1 + dot(to_unit_plane(p), to_unit_plane(p)); }
  double curvature_at(Point p) const override { return length(to_unit_plane(p)) / radius_; }

  double distance(Point a, Point b) const override {
    return radius_ * arc_between(lifted(a), lifted(b));
  }
  Point nearest(Point p, const Segment& segment) const override;
  bool is_within(double reach, Point p, const Box& box) const override;
  Point moved(Point p, Point step) const override;
  Point heading(Point start, Point p) const override;
  double size_for_rounding(double /*largest_coordinate*/) const override { return radius_; }

 private:
  /// The cosine and the sine of the latitude on the sphere.
  Point sphere_latitude(double latitude) const;
  /// The hyperbolic tangent of what the isometric latitude loses on the way to the sphere, where
  /// the latitude has this sine.
  double lag_at(double sine) const;

  double eccentricity_;
  /// The exponential of twice what the sphere adds to the isometric latitude.
  double shift_ = 1;
  double radius_ = 0;
  double inverse_diameter_ = 0;
  double error_share_ = 0;
  /// The centre's longitude, and its latitude on the sphere.
  double meridian_;
  double cosine_ = 1;
  double sine_ = 0;
};

}  // namespace orthosdg::detail
