// Each reader takes decoded text and throws Content_error.
#pragma once

#include "io/coordinate_parser.h"
#include "io/layout.h"

#include <string_view>

namespace orthosdg::io {

/// CGAL's site text. Each site is one shape.
Layout read_cin(std::string_view text, Coordinate_parser& coordinates);

Layout read_wkt(std::string_view text, Coordinate_parser& coordinates);

Layout read_geojson(std::string_view text, Coordinate_parser& coordinates);

}  // namespace orthosdg::io
