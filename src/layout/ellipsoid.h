#pragma once

#include <string>

namespace orthosdg::detail::io {

/// The body that longitudes and latitudes lie on. By default it is WGS 84.
struct Ellipsoid {
  double squared_eccentricity() const { return flattening * (2 - flattening); }

  /// At the equator, in metres.
  double radius = 6'378'137;
  double flattening = 1 / 298.257223563;
};

/// What a CRS of longitudes and latitudes says about them.
struct Angular_system {
  Ellipsoid body;
  /// Empty for degrees. Else what they are in, such as "grad".
  std::string other_angles;
};

}  // namespace orthosdg::detail::io
