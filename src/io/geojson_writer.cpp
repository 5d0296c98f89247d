// A FeatureCollection with one feature on each line.
#include "io/writer.h"

#include <algorithm>

namespace orthosdg::io {
namespace {

class Collection {
 public:
  Collection(const Scene& scene, Output_file& file)
      : scene_(scene), file_(file), lists_sites_(!scene.layout.has_polygons()) {
    file.write(R"({"type":"FeatureCollection",)");
    if (!scene.layout.crs.empty()) file.write(R"("crs":)" + scene.layout.crs + ",");
    file.write(R"("features":[)");
  }

  void add_edge(const Diagram::Edge& edge, const Curve& part) {
    begin_feature();
    text_ += R"("properties":{"clearance":)";
    scene_.layout.units.append(text_, part.clearance());
    text_ += R"(,"shapes":)";
    append_list(text_, "[]", edge.shapes, [&](Index shape) { append_number(text_, shape); });
    text_ += edge.is_primary ? R"(,"primary":true)" : R"(,"primary":false)";
    if (lists_sites_) {
      text_ += R"(,"sites":)";
      append_list(text_, "[]", edge.sites,
                  [&](Index site) { append_site(scene_.diagram.sites()[site]); });
    }
    text_ += R"(},"geometry":{"type":"LineString","coordinates":)";
    append_path(part.polyline(scene_.tolerance));
    end_feature();
  }

  void add_cell(Index shape, const Multi_polygon& cell) {
    static const Feature_data no_data;
    const Feature_data& data =
        scene_.layout.features.empty() ? no_data : scene_.layout.features[shape];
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

  void finish() { file_.write("\n]}\n"); }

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

  void append_site(const Diagram::Site& site) {
    text_ += '[';
    scene_.append_point(text_, site.source, ',');
    if (site.is_segment()) scene_.append_point(text_ += ',', site.target, ',');
    text_ += ']';
  }

  void append_path(const Polyline& path) {
    append_list(text_, "[]", path, [&](Point p) {
      scene_.append_point(text_ += '[', p, ',');
      text_ += ']';
    });
  }

  const Scene& scene_;
  Output_file& file_;
  bool lists_sites_;
  std::string text_;
};

void write_geojson_edges(const Scene& scene, const std::vector<Index>& edges, Output_file& file) {
  Collection collection(scene, file);
  scene.visit_parts(edges, [&](const Diagram::Edge& edge, const Curve& part) {
    collection.add_edge(edge, part);
  });
  collection.finish();
}

void write_geojson_cells(const Scene& scene, Output_file& file) {
  Collection collection(scene, file);
  visit_shape_cells(scene.diagram, scene.box, scene.tolerance,
                    [&](Index shape, const Multi_polygon& cell) {
                      if (!cell.empty()) collection.add_cell(shape, cell);
                    });
  collection.finish();
}

}  // namespace

Writer geojson_writer() { return {write_geojson_edges, write_geojson_cells}; }

}  // namespace orthosdg::io
