// Coordinate reference systems, as GeoJSON's "crs" member names them.
#pragma once

#include "layout/layout.h"

#include <optional>
#include <string>

namespace orthosdg::detail::io {

/// The same for all spellings of one system, such as "EPSG:32635" for its URN and its URL. GeoJSON
/// always has the longitude first, so OGC's CRS84 is "EPSG:4326". `crs` is JSON text, or empty.
std::string crs_name(const std::string& crs);

/// The name of the same system without heights. Two systems are the same if these are.
std::string horizontal_part(const std::string& name);

/// Nothing unless PROJ's database has the name as a system of longitudes and latitudes.
std::optional<Angular_system> angular_system(const std::string& name);

/// Notes the JSON text of a layout's first system, and what its name stands for.
void set_crs(const std::string& crs, Layout& layout);

/// Notes that the layout's shapes from this one on are in the system.
void take_crs(const std::string& crs, std::size_t first_shape, Layout& layout);

/// Throws Content_error, naming both, if the shapes are in more than one system.
void require_one_crs(const Layout& layout);

}  // namespace orthosdg::detail::io
