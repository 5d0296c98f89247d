// Finds the columns of a table that hold coordinates, by their names.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// How surely the names of columns say that they are coordinates.
enum class Naming {
  /// Such as x and y, pickup_lon and pickup_lat, or X_COORD and Y_COORD.
  plain,
  /// Such as pos_x and pos_y, which look just like count_x and count_y of two merged tables.
  compound,
  /// E and N.
  initials
};

struct Coordinate_columns {
  /// Their places: x and y, or for a segment x1, y1, x2 and y2.
  std::vector<std::size_t> places;
  bool are_degrees = false;
  Naming naming = Naming::plain;
};

/// Each way to read the header. An x and a y go together if the rest of their names agrees, as in
/// pickup_lon and pickup_lat; two such pairs are a segment if they are numbered, or a start and an
/// end. Initials count only where no names are plain.
std::vector<Coordinate_columns> coordinate_columns(const std::vector<std::string>& names);

/// Whether the name is that of a longitude or a latitude.
bool names_degrees_column(const std::string& name);

/// As latitude and longitude do, or northing and easting. Surveyors' x points north, so y and x
/// do not count.
bool names_north_before_east(const std::string& first, const std::string& second);

}  // namespace orthosdg::detail::io
