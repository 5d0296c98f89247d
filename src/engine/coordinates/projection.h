#pragma once

#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// A conformal projection of WGS 84, in metres: a small circle stays a circle, whatever the scale.
///
/// It is a transverse Mercator projection or, where that suits a wide extent better, Lambert's
/// conic one, of which Mercator's own is the limit. Its scale is true at its centre. Longitudes run
/// on past ±180° on the side of that centre, so a map across the antimeridian is one piece.
class Projection {
 public:
  /// Lengths are not corrected while they are at most this much too long, which allows about 900 km
  /// east and west of the centre.
  static constexpr double most_distortion = 0.01;

  /// Transverse Mercator.
  explicit Projection(Point centre);

  /// The one whose scale changes least over the box of degrees. Nothing if none can show it or,
  /// with `needs_surroundings`, what lies a little around it.
  static std::optional<Projection> best_for(const Box& degrees, bool needs_surroundings);

  Point to_metres(Point degrees) const;
  Point to_degrees(Point metres) const;

  /// The length in the projection of a true metre at this place.
  double scale_at(Point degrees) const;

  struct Distortion {
    double least_scale = HUGE_VAL;
    double greatest_scale = 0;
    /// The most by which the scale's logarithm changes over a true metre.
    double gradient = 0;
  };

  /// From a grid of samples that includes the box's sides.
  Distortion distortion_in(const Box& degrees) const;

  /// The same meridian, within 180° of the centre.
  double unwrapped(double longitude) const;

  /// A box in metres around the image of one in degrees.
  Box to_metres(const Box& degrees) const;

  /// It is transverse, and within most_distortion all over the box.
  bool is_true_in(const Box& degrees) const;

  /// Borders are followed a little beyond the box, and longitude jumps behind a pole.
  bool can_show(const Box& degrees, bool needs_surroundings) const;

 private:
  struct Cone {
    /// The share of a full turn that all longitudes take; 0 for Mercator's projection.
    double share;
    /// At the centre: the isometric latitude, and the radius of the parallel.
    double height;
    double radius;
  };

  Point centre_;
  double northing_ = 0;
  std::optional<Cone> cone_;
};

/// Throws engine::Error.
[[noreturn]] void refuse_extent(const std::string& cause);

/// The smallest box of longitudes and latitudes around some points. It may pass 180°.
class Globe_extent {
 public:
  /// Throws engine::Error, naming the shape, for a point that cannot be degrees. The polygons of
  /// Options::within have no_index.
  void include(Point p, Index shape);

  Box box() const {
    // What goes nearly around the globe is cut where files cut it.
    return cut_at_0_.width() + 1 < std::min(cut_at_180_.width(), 300.0) ? cut_at_0_ : cut_at_180_;
  }

 private:
  // One of the two ways to cut the globe open, at 180° or at 0°, misses any extent that fits.
  Box cut_at_180_;
  Box cut_at_0_;
};

/// The box, grown by this many metres on each side.
Box grown_on_globe(const Box& degrees, double metres);

/// Of a ring of degrees, with geodesics for edges, in square metres and metres.
std::array<double, 2> area_and_perimeter_on_globe(const Ring& degrees);

/// The larger side of the box, in metres.
double size_on_globe(const Box& degrees);

/// How far a line that is straight in degrees can be from one that is straight in metres.
struct Bending {
  static constexpr double most_metres_per_degree = 113'000;

  /// For lines within the box of degrees, which are followed to the tolerance. The scale is given
  /// if it is not about 1.
  Bending(const Box& degrees, double tolerance, std::optional<double> least_scale);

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
