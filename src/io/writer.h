#pragma once

#include <orthosdg/diagram/shape_cells.h>

#include "io/layout.h"
#include "io/output_file.h"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::io {

/// What is being drawn. The box and tolerance are in the diagram's coordinates.
struct Scene {
  std::string title;
  const Layout& layout;
  const Diagram& diagram;
  Box box;
  double tolerance;

  /// Calls visit(edge, part) for each part of the edges that is inside the box, unless it is
  /// too short for the output to show.
  template <class Visitor>
  void visit_parts(const std::vector<Index>& edges, const Visitor& visit) const {
    for (const Index index : edges) {
      const Diagram::Edge& edge = diagram.edges()[index];
      for (const Curve& part : diagram.curve(edge).clipped(box)) {
        if (layout.units.to_user(part.source()) != layout.units.to_user(part.target()))
          visit(edge, part);
      }
    }
  }

  /// Appends x, the separator and y, in the user's units.
  void append_point(std::string& text, Point p, char separator) const {
    layout.units.append(text, p.x);
    text += separator;
    layout.units.append(text, p.y);
  }
};

/// Streams a whole file of one format.
struct Writer {
  void (*edges)(const Scene&, const std::vector<Index>&, Output_file&);
  void (*cells)(const Scene&, Output_file&);
};

Writer svg_writer();
Writer geojson_writer();
Writer wkt_writer();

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
template <class Append_path>
void append_cell(std::string& text, std::string_view brackets, const Multi_polygon& cell,
                 const Append_path& append_path) {
  const auto append_polygon = [&](const Polygon& polygon) {
    std::vector<Ring> rings = {polygon.outer};
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
    for (Ring& ring : rings) ring.push_back(ring.front());
    append_list(text, brackets, rings, append_path);
  };
  cell.size() == 1 ? append_polygon(cell[0]) : append_list(text, brackets, cell, append_polygon);
}

}  // namespace orthosdg::io
