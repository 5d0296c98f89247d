// The bracketed lists that WKT and GeoJSON share.
#pragma once

#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>

#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// Appends the items between brackets, parted by commas. append(item) adds one.
template <class Items, class Append>
void append_list(std::string& text, std::string_view brackets, const Items& items,
                 const Append& append) {
  text += brackets[0];
  bool is_first = true;
  for (const auto& item : items) {
    if (!is_first) text += ',';
    is_first = false;
    append(item);
  }
  text += brackets[1];
}

/// The nested lists of a cell's closed rings: a polygon's if it has one, else a multipolygon's.
/// append_points(range) adds some, with commas between them.
template <class Append_points>
void append_cell(std::string& text, std::string_view brackets, const Multi_polygon& cell,
                 const Append_points& append_points) {
  const auto append_ring = [&](char before, const Ring& ring) {
    (text += before) += brackets[0];
    append_points(ring);
    text += ',';
    append_points({ring.data(), ring.data() + 1});
    text += brackets[1];
  };
  const auto append_polygon = [&](const Polygon& polygon) {
    append_ring(brackets[0], polygon.outer);
    for (const Ring& hole : polygon.holes) append_ring(',', hole);
    text += brackets[1];
  };
  cell.size() == 1 ? append_polygon(cell[0]) : append_list(text, brackets, cell, append_polygon);
}

}  // namespace orthosdg::detail::io
