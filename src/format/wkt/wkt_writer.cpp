// One geometry on each line. For cells and their centre lines, line i is shape i.
#include "format/text/area_text.h"
#include "format/text/nested_lists.h"
#include "format/text/number_writer.h"
#include "format/wkt/wkt.h"

namespace orthosdg::detail::io {
namespace {

class Wkt_encoder {
 public:
  explicit Wkt_encoder(const Sheet& sheet) : numbers_(sheet.layout.units) {}

  Runs take() && {
    runs_.push_back(std::move(text_));
    return std::move(runs_);
  }

  void add(const Drawn_edge& edge) { add_line(edge.path.points); }
  void add(const Shape_border& border) { add_line(border.points); }

  void add(const Drawn_centerline& line) {
    if (line.paths.size() == 1) return add_line(line.paths[0].points);
    if (line.paths.empty()) {
      text_ += line.shape == no_index ? "" : "LINESTRING EMPTY\n";
      return;
    }
    text_ += "MULTILINESTRING ";
    append_list(text_, "()", line.paths, [&](const Axis_path& path) { append_path(path.points); });
    text_ += '\n';
  }

  void add(const Drawn_cell& cell) { add_area(cell.polygons); }
  void add(const Drawn_offset& offset) { add_area(offset.polygons); }

 private:
  static constexpr Number_writer::Frame point_frame = {'\0', ' '};

  void add_area(const Multi_polygon& polygons) {
    text_ += polygons.size() > 1 ? "MULTIPOLYGON " : "POLYGON ";
    if (polygons.empty()) {
      text_ += "EMPTY";
    } else {
      append_area(polygons, {"()", point_frame}, numbers_, runs_, text_);
    }
    text_ += '\n';
  }

  void add_line(const Polyline& points) {
    text_ += "LINESTRING ";
    append_path(points);
    text_ += '\n';
  }

  void append_path(const Polyline& path) {
    text_ += '(';
    append_points(path);
    text_ += ')';
  }

  void append_points(Range<Point> points) { numbers_.append(text_, points, point_frame); }

  Number_writer numbers_;
  /// What is finished, and what follows that.
  Runs runs_;
  std::string text_;
};

class Wkt_writer : public Writer {
 public:
  Wkt_writer(const Sheet& sheet, Output_file& file) : Writer(file), sheet_(sheet) {}

  Runs encoded(const Results& results) const override {
    return encoded_by<Wkt_encoder>(sheet_, results);
  }

 private:
  const Sheet& sheet_;
};

}  // namespace

std::unique_ptr<Writer> open_wkt_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Wkt_writer>(sheet, file);
}

}  // namespace orthosdg::detail::io
