#pragma once

#include <orthosdg/geometry/shape.h>

#include "layout/units.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// A member of a JSON object; both halves are JSON text.
struct Json_member {
  std::string key;
  std::string value;
};

/// What a GeoJSON feature carries besides its geometry.
struct Feature_data {
  /// JSON text, or empty.
  std::string id;
  std::vector<Json_member> properties;
};

/// The contents of an input file.
struct Layout {
  bool has_polygons() const {
    return std::any_of(shapes.begin(), shapes.end(),
                       [](const Shape& s) { return !s.polygons.empty(); });
  }

  std::vector<Shape> shapes;
  Units units;
  /// By shape, for text formats.
  std::vector<std::size_t> lines;
  /// By shape, for GeoJSON.
  std::vector<Feature_data> features;
  /// The JSON text of a GeoJSON file's "crs", or empty.
  std::string crs;
};

}  // namespace orthosdg::detail::io
