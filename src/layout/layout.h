#pragma once

#include <orthosdg/diagnostic.h>
#include <orthosdg/geometry/shape.h>

#include "layout/column.h"
#include "layout/ellipsoid.h"
#include "layout/units.h"
#include "store/shape_store.h"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// What a feature or a table's row carries besides its geometry. Each is JSON text, or empty.
struct Feature_data {
  std::string id;
  std::string properties;
};

struct Crs_change {
  Index first_shape;
  std::string crs;
};

/// The contents of an input file.
struct Layout {
  Shape_store shapes;
  /// Where a text reader puts them, until it is done.
  std::vector<Shape> parsed;
  Units units;
  /// Only for a chip.
  std::optional<std::string> cell_name;
  std::string layer_name;
  /// By shape, for text formats.
  std::vector<std::size_t> lines;
  /// By shape, for GeoJSON and tables.
  std::vector<Feature_data> features;
  /// The JSON text of a GeoJSON "crs", or empty.
  std::string crs;
  bool has_geographic_crs = false;
  /// Of that system. Without one, degrees are those of WGS 84.
  Angular_system angles;
  /// Empty unless later shapes are in other systems.
  std::vector<Crs_change> crs_changes;
  /// The format's coordinates are degrees unless it says otherwise.
  bool may_be_degrees = false;
  /// The file's flaws. Each message is what follows the file's name, like that of a Content_error.
  std::vector<Diagnostic> warnings;
  /// Warnings too, but of a choice that the reader made. They are no flaws of the file.
  std::vector<Diagnostic> notes;
  /// For a table: the names of the columns that gave the geometry.
  std::vector<std::string> geometry_columns;
  /// For a file that declares them: the types of the properties, and the name of the ids.
  std::vector<Column> columns;
  std::string id_column;
};

}  // namespace orthosdg::detail::io
