// One geometry on each line. For cells, line i is shape i.
#include "io/writer.h"

namespace orthosdg::io {
namespace {

void append_path(const Scene& scene, std::string& text, const Polyline& path) {
  append_list(text, "()", path, [&](Point p) { scene.append_point(text, p, ' '); });
}

void write_wkt_edges(const Scene& scene, const std::vector<Index>& edges, Output_file& file) {
  std::string text;
  scene.visit_parts(edges, [&](const Diagram::Edge& /*edge*/, const Curve& part) {
    text = "LINESTRING ";
    append_path(scene, text, part.polyline(scene.tolerance));
    file.write(text += '\n');
  });
}

void write_wkt_cells(const Scene& scene, Output_file& file) {
  visit_shape_cells(
      scene.diagram, scene.box, scene.tolerance, [&](Index /*shape*/, const Multi_polygon& cell) {
        if (cell.empty()) return file.write("POLYGON EMPTY\n");
        std::string text = cell.size() == 1 ? "POLYGON " : "MULTIPOLYGON ";
        append_cell(text, "()", cell, [&](const Ring& ring) { append_path(scene, text, ring); });
        file.write(text += '\n');
      });
}

}  // namespace

Writer wkt_writer() { return {write_wkt_edges, write_wkt_cells}; }

}  // namespace orthosdg::io
