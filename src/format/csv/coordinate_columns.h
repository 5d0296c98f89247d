// Finds the columns of a table that hold coordinates, by their names.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

struct Coordinate_columns {
  /// Their places: x and y, or for a segment x1, y1, x2 and y2.
  std::vector<std::size_t> places;
  bool are_degrees = false;
};

/// Each way to read the header. An x and a y go together if the rest of their names agrees, as in
/// pickup_lon and pickup_lat; two such pairs are a segment if they are numbered, or a start and an
/// end.
std::vector<Coordinate_columns> coordinate_columns(const std::vector<std::string>& names);

/// Whether the name is that of a longitude or a latitude.
bool names_degrees_column(const std::string& name);

}  // namespace orthosdg::detail::io
