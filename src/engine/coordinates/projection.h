#pragma once

#include <orthosdg/geometry/shape.h>

#include <vector>

namespace orthosdg::detail {

/// A transverse Mercator projection of WGS 84, in metres. It is conformal, so a small circle stays
/// a circle, and its scale is true along its central meridian.
///
/// Longitudes run on past ±180° on the side of that meridian, so a map across the antimeridian is
/// one piece.
class Projection {
 public:
  /// Lengths may be this much too long, which allows about 900 km east and west of the centre.
  static constexpr double most_distortion = 0.01;

  explicit Projection(Point centre);

  Point to_metres(Point degrees) const;
  Point to_degrees(Point metres) const;

  /// The length in the projection of a true metre at this place.
  double scale_at(Point degrees) const;

  /// The same meridian, within 180° of the centre.
  double unwrapped(double longitude) const;

  /// A box in metres around the image of one in degrees.
  Box to_metres(const Box& degrees) const;

  /// Throws engine::Error if the box in degrees is too wide, or too near a pole.
  void check_fit(const Box& degrees) const;

 private:
  Point centre_;
  double northing_ = 0;
};

/// The smallest box of longitudes and latitudes around some points. It may pass 180°.
class Globe_extent {
 public:
  /// Throws engine::Error, naming the shape, for a point that cannot be degrees. The polygons of
  /// Options::within have no_index.
  void include(Point p, Index shape);

  Box box() const { return cut_at_0_.width() + 1 < cut_at_180_.width() ? cut_at_0_ : cut_at_180_; }

 private:
  // One of the two ways to cut the globe open, at 180° or at 0°, misses any extent that fits.
  Box cut_at_180_;
  Box cut_at_0_;
};

/// The box, grown by this many metres on each side.
Box grown_on_globe(const Box& degrees, double metres);

/// The larger side of the box, in metres.
double size_on_globe(const Box& degrees);

/// How far a line that is straight in degrees can be from one that is straight in metres.
struct Bending {
  static constexpr double most_metres_per_degree = 113'000;

  /// For lines within the box of degrees, which are followed to the tolerance.
  Bending(const Box& degrees, double tolerance);

  /// The greatest distance, in metres, for a line of this length that is cut into short chords.
  double straying(double length) const {
    const double chord = std::min(length, longest_chord);
    return curvature * chord * chord / 8;
  }

  /// A bound, for each metre.
  double curvature;
  double longest_chord;
  double least_metres_per_degree;
};

}  // namespace orthosdg::detail
