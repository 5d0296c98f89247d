#pragma once

#include <orthosdg/geometry/polygon.h>

#include "format/text/number_writer.h"
#include "format/writer.h"

#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// Where WKT and GeoJSON differ.
struct Area_syntax {
  std::string_view brackets;
  Number_writer::Frame point;
};

/// Appends the nested lists of an area's closed rings to the text: a polygon's if it has one, else
/// a multipolygon's. A huge area is printed on all threads, and all text so far then moves to the
/// runs.
void append_area(const Multi_polygon& area, const Area_syntax& syntax, Number_writer& numbers,
                 Runs& runs, std::string& text);

}  // namespace orthosdg::detail::io
