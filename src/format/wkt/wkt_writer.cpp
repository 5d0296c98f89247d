// One geometry on each line. For cells and their centre lines, line i is shape i.
#include "format/text/nested_lists.h"
#include "format/wkt/wkt.h"

namespace orthosdg::detail::io {
namespace {

class Wkt_writer : public Writer {
 public:
  Wkt_writer(const Sheet& sheet, Output_file& file) : sheet_(sheet), file_(file) {}

  void add_edge(const Drawn_edge& edge) override { add_line(edge.path.points); }
  void add_border(const Drawn_border& border) override { add_line(border.points); }

  void add_centerline(const Drawn_centerline& line) override {
    if (line.paths.empty()) return file_.write(line.shape == no_index ? "" : "LINESTRING EMPTY\n");
    if (line.paths.size() == 1) return add_line(line.paths[0].points);
    text_ = "MULTILINESTRING ";
    append_list(text_, "()", line.paths, [&](const Axis_path& path) { append_path(path.points); });
    file_.write(text_ += '\n');
  }

  void add_cell(Index /*shape*/, const Multi_polygon& cell) override {
    if (cell.empty()) return file_.write("POLYGON EMPTY\n");
    text_ = cell.size() == 1 ? "POLYGON " : "MULTIPOLYGON ";
    append_cell(text_, "()", cell, [&](const Ring& ring) { append_path(ring); });
    file_.write(text_ += '\n');
  }

 private:
  void add_line(const Polyline& points) {
    text_ = "LINESTRING ";
    append_path(points);
    file_.write(text_ += '\n');
  }

  void append_path(const Polyline& path) {
    append_list(text_, "()", path, [&](Point p) { sheet_.append_point(text_, p, ' '); });
  }

  const Sheet& sheet_;
  Output_file& file_;
  std::string text_;
};

}  // namespace

std::unique_ptr<Writer> open_wkt_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Wkt_writer>(sheet, file);
}

}  // namespace orthosdg::detail::io
