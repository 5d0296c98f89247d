// A FeatureCollection with one feature on each line.
#include "format/geojson/geojson.h"
#include "format/text/nested_lists.h"

#include <algorithm>

namespace orthosdg::detail::io {
namespace {

class Geojson_writer : public Writer {
 public:
  Geojson_writer(const Sheet& sheet, Output_file& file)
      : sheet_(sheet), file_(file), lists_sites_(!sheet.layout.has_polygons()) {
    file.write(R"({"type":"FeatureCollection",)");
    if (!sheet.layout.crs.empty()) file.write(R"("crs":)" + sheet.layout.crs + ",");
    file.write(R"("features":[)");
  }

  void add_edge(const Drawn_edge& edge) override {
    begin_feature();
    text_ += R"("properties":{"clearance":)";
    sheet_.layout.units.append(text_, edge.clearance);
    text_ += R"(,"shapes":)";
    append_list(text_, "[]", edge.shapes, [&](Index shape) { append_number(text_, shape); });
    text_ += edge.is_primary ? R"(,"primary":true)" : R"(,"primary":false)";
    if (lists_sites_) {
      text_ += R"(,"sites":)";
      append_list(text_, "[]", std::array<std::size_t, 2>{0, 1},
                  [&](std::size_t side) { append_site(edge.sites[side], edge.is_segment[side]); });
    }
    text_ += R"(},"geometry":{"type":"LineString","coordinates":)";
    append_path(edge.points);
    end_feature();
  }

  void add_cell(Index shape, const Multi_polygon& cell) override {
    if (cell.empty()) return;
    static const Feature_data no_data;
    const Feature_data& data =
        sheet_.layout.features.empty() ? no_data : sheet_.layout.features[shape];
    begin_feature();
    if (!data.id.empty()) text_ += R"("id":)" + data.id + ",";
    text_ += R"("properties":{"shape":)" + std::to_string(shape);
    for (const Json_member& property : data.properties)
      text_ += "," + free_key(property.key, data) + ":" + property.value;
    text_ += cell.size() == 1 ? R"(},"geometry":{"type":"Polygon","coordinates":)"
                              : R"(},"geometry":{"type":"MultiPolygon","coordinates":)";
    append_cell(text_, "[]", cell, [&](const Ring& ring) { append_path(ring); });
    end_feature();
  }

  void finish() override { file_.write("\n]}\n"); }

 private:
  /// The input's own "shape" is kept as "input_shape".
  static std::string free_key(std::string key, const Feature_data& data) {
    if (key != R"("shape")") return key;
    const auto is_taken = [&](const Json_member& other) { return other.key == key; };
    while (std::any_of(data.properties.begin(), data.properties.end(), is_taken))
      key.insert(1, "input_");
    return key;
  }

  void begin_feature() {
    text_ = text_.empty() ? "\n" : ",\n";
    text_ += R"({"type":"Feature",)";
  }

  void end_feature() { file_.write(text_ += "}}"); }

  void append_site(const std::array<Point, 2>& ends, bool is_segment) {
    text_ += '[';
    sheet_.append_point(text_, ends[0], ',');
    if (is_segment) sheet_.append_point(text_ += ',', ends[1], ',');
    text_ += ']';
  }

  void append_path(const Polyline& path) {
    append_list(text_, "[]", path, [&](Point p) {
      sheet_.append_point(text_ += '[', p, ',');
      text_ += ']';
    });
  }

  const Sheet& sheet_;
  Output_file& file_;
  bool lists_sites_;
  std::string text_;
};

}  // namespace

std::unique_ptr<Writer> open_geojson_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Geojson_writer>(sheet, file);
}

}  // namespace orthosdg::detail::io
