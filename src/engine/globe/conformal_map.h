#pragma once

#include <orthosdg/geometry/point.h>

namespace orthosdg::detail {

/// A map of the globe that keeps angles. Its unit is a metre at its centre.
class Conformal_map {
 public:
  virtual ~Conformal_map() = default;

  virtual Point from_degrees(Point degrees) const = 0;

  /// The length on the map of a true metre at a point of it.
  virtual double scale_at(Point p) const = 0;

  /// A bound on how much a straight line of the map turns there, in radians for each true metre.
  virtual double curvature_at(Point p) const = 0;
};

}  // namespace orthosdg::detail
