#pragma once

#include "engine/coordinates/degrees.h"
#include "layout/layout.h"

#include <optional>
#include <string>

namespace orthosdg::detail {

/// Far out in the Pacific, and on no round meridian or parallel.
inline constexpr Point first_chart_pole = {-123.393317, -48.876643};

/// All that a job must know about its input as a whole, before it looks at any tile. On a cluster
/// no process holds more of it.
struct Statistics {
  bool fits_on_globe() const {
    const Box globe = {{-181, -91}, {361, 91}};
    return !extent.is_empty() && globe.contains(units.to_user(extent.low)) &&
           globe.contains(units.to_user(extent.high));
  }

  bool declares_degrees() const { return has_geographic_crs && fits_on_globe(); }
  bool could_be_degrees() const { return crs.empty() && may_be_degrees && fits_on_globe(); }
  bool is_plainly_projected() const {
    return !crs.empty() && !has_geographic_crs && !fits_on_globe();
  }

  // As in io::Layout.
  io::Units units;
  std::string crs;
  bool has_geographic_crs = false;
  bool may_be_degrees = false;
  /// In steps of the units.
  Box extent;
  bool has_polygons = false;
  // These four are only for Options::geographic.
  io::Ellipsoid body = {};
  Globe_extent on_globe = {};
  /// Where a chart of the whole globe has its pole. Nothing if the job needs one that no polygon
  /// covers, and none was found.
  std::optional<Point> chart_pole = first_chart_pole;
  /// See io::Angular_system.
  std::string other_angles = {};

  // These are in the coordinates of a Workspace, so they are measured after the others.
  std::optional<double> median_length = {};
  Box placed_extent = {};
};

/// What the file itself says.
inline Statistics statistics_of(const io::Layout& layout) {
  return {layout.units,
          layout.crs,
          layout.has_geographic_crs,
          layout.may_be_degrees,
          layout.shapes.extent(),
          layout.shapes.has_polygons(),
          layout.angles.body,
          {},
          first_chart_pole,
          layout.angles.other_angles};
}

}  // namespace orthosdg::detail
