// A FeatureCollection with one feature on each line.
#include "format/geojson/geojson.h"
#include "format/text/area_text.h"
#include "format/text/json.h"
#include "format/text/nested_lists.h"
#include "format/text/number_writer.h"
#include "format/text/text_decoding.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {
namespace {

/// Each feature comes with a comma in front.
class Geojson_encoder {
 public:
  /// With `only_refers`, a feature has the number of its input shape as its id, and none of that
  /// shape's properties.
  explicit Geojson_encoder(const Sheet& sheet, bool only_refers = false)
      : sheet_(sheet),
        only_refers_(only_refers),
        numbers_(sheet.layout.units),
        lists_sites_(!sheet.layout.shapes.has_polygons()) {}

  Runs take() && {
    runs_.push_back(std::move(text_));
    return std::move(runs_);
  }

  void add(const Drawn_edge& edge) {
    begin_feature(edge.feature);
    numbers_.append(add_key("clearance"), edge.clearance);
    add_shapes(edge.shapes);
    add_key("primary") += edge.is_primary ? "true" : "false";
    if (lists_sites_) {
      append_list(add_key("sites"), "[]", edge.sites, [&](const Drawn_edge::Site& site) {
        numbers_.append(text_, site.source, {'[', ','});
        if (site.is_segment) numbers_.append(text_, site.target, {',', ','});
        text_ += ']';
      });
    }
    if (!edge.path.radii.empty()) append_radii(add_key("radius"), edge.path);
    begin_geometry("LineString");
    append_path(edge.path.points);
    end_feature();
  }

  void add(const Drawn_cell& drawn) {
    const auto& [shape, cell, enclosure] = drawn;
    if (cell.empty()) return;
    begin_feature(shape);
    add_key("shape") += shape == no_index ? "null" : std::to_string(shape);
    if (enclosure != no_index) add_key("enclosure") += std::to_string(enclosure);
    end_with_area(cell);
  }

  void add(const Drawn_offset& offset) {
    begin_feature(offset.shape);
    if (offset.shape != no_index) add_key("shape") += std::to_string(offset.shape);
    std::isnan(offset.distance) ? void(add_key("distance") += "null")
                                : numbers_.append(add_key("distance"), offset.distance);
    end_with_area(offset.polygons);
  }

  void add(const Drawn_centerline& line) {
    if (line.paths.empty()) return;
    const auto append_each = [&](const auto& append) {
      line.paths.size() == 1 ? append(line.paths[0]) : append_list(text_, "[]", line.paths, append);
    };
    begin_feature(line.shape);
    if (line.shape != no_index) add_key("shape") += std::to_string(line.shape);
    numbers_.append(add_key(line.place ? "least_width" : "length"),
                    line.place ? line.place->least : line.length);
    if (line.place) numbers_.append(add_key("greatest_width"), line.place->greatest);
    add_key("radius");
    append_each([&](const Axis_path& path) { append_radii(text_, path); });
    begin_geometry(line.paths.size() == 1 ? "LineString" : "MultiLineString");
    append_each([&](const Axis_path& path) { append_path(path.points); });
    end_feature();
  }

  void add(const Shape_border& border) {
    begin_feature(no_index);
    add_shapes(border.shapes);
    numbers_.append(add_key("clearance"), border.clearance);
    add_key("nearest");
    append_path({border.nearest[0], border.nearest[1]});
    begin_geometry("LineString");
    append_path(border.points);
    end_feature();
  }

  void add(const Hot_spot& spot, std::size_t rank, const Short_report& report) {
    begin_feature(no_index);
    add_key("rank") += std::to_string(rank);
    add_shapes(spot.shapes);
    numbers_.append(add_key("spacing"), spot.spacing);
    numbers_.append(add_key("critical_area"), spot.area);
    if (!report.layers.empty()) add_key("layer") += json_string(report.layers[spot.layer].name);
    add_key("stretches") += '[';
    for (const Polyline& stretch : spot.stretches) {
      if (&stretch != spot.stretches.data()) text_ += ',';
      append_path(stretch);
    }
    text_ += ']';
    if (!report.names.empty()) {
      append_list(add_key("names"), "[]", spot.shapes, [&](Index net) {
        std::string name = report.called(net);
        mend_as_latin1(name);
        text_ += json_string(name);
      });
    }
    begin_geometry("LineString");
    append_path({spot.nearest[0], spot.nearest[1]});
    end_feature();
  }

 private:
  static constexpr Number_writer::Frame position_frame = {'[', ',', ']'};

  /// The feature takes the id and properties of that input shape, if any.
  void begin_feature(Index shape) {
    const bool has_data = !only_refers_ && shape < sheet_.layout.features.size();
    data_ = has_data ? &sheet_.layout.features[shape] : nullptr;
    own_keys_.clear();
    text_ += ",\n";
    text_ += R"({"type":"Feature",)";
    if (only_refers_ && shape != no_index) text_ += R"("id":)" + std::to_string(shape) + ",";
    if (data_ != nullptr && !data_->id.empty()) text_ += R"("id":)" + data_->id + ",";
    text_ += R"("properties":{)";
  }

  std::string& add_key(std::string_view key) {
    text_ += own_keys_.empty() ? "\"" : ",\"";
    own_keys_.push_back(key);
    return (text_ += key) += "\":";
  }

  void add_shapes(const std::array<Index, 2>& shapes) {
    append_list(add_key("shapes"), "[]", shapes, [&](Index shape) { append_number(text_, shape); });
  }

  /// An input property that has the name of one of ours gets "input_" in front.
  void add_input_properties() {
    const Json properties(data_->properties);
    const auto is_taken = [&](const std::string& name) {
      for (Json::Cursor members(properties); const std::optional<Json> key = members.next();
           members.next()) {
        if (key->decoded() == name) return true;
      }
      return false;
    };
    for (Json::Cursor members(properties); const std::optional<Json> key = members.next();) {
      std::string name = key->decoded();
      const bool is_ours = std::find(own_keys_.begin(), own_keys_.end(), name) != own_keys_.end();
      while (is_ours && is_taken(name)) name.insert(0, "input_");
      (text_ += ',') += is_ours ? json_string(name) : std::string(key->text());
      (text_ += ':') += members.next()->text();
    }
  }

  void begin_geometry(std::string_view type) {
    if (data_ != nullptr && !data_->properties.empty()) add_input_properties();
    ((text_ += R"(},"geometry":{"type":")") += type) += R"(","coordinates":)";
  }

  void end_feature() { text_ += "}}"; }

  void end_with_area(const Multi_polygon& polygons) {
    begin_geometry(polygons.size() == 1 ? "Polygon" : "MultiPolygon");
    append_area(polygons, {"[]", position_frame}, numbers_, runs_, text_);
    end_feature();
  }

  void append_radii(std::string& text, const Axis_path& path) {
    append_list(text, "[]", path.radii, [&](double radius) { numbers_.append(text, radius); });
  }

  void append_path(const Polyline& path) {
    text_ += '[';
    append_positions(path);
    text_ += ']';
  }

  void append_positions(Range<Point> points) { numbers_.append(text_, points, position_frame); }

  const Sheet& sheet_;
  bool only_refers_;
  Number_writer numbers_;
  bool lists_sites_;
  /// What is finished, and what follows that.
  Runs runs_;
  std::string text_;
  const Feature_data* data_ = nullptr;
  std::vector<std::string_view> own_keys_;
};

std::string concatenated(Runs runs) {
  for (std::size_t i = 1; i < runs.size(); ++i) runs[0] += std::exchange(runs[i], {});
  return std::move(runs[0]);
}

class Geojson_writer : public Writer {
 public:
  Geojson_writer(const Sheet& sheet, Output_file& file) : Writer(file), sheet_(sheet) {
    file.write(R"({"type":"FeatureCollection",)");
    if (!sheet.layout.crs.empty()) file.write(R"("crs":)" + sheet.layout.crs + ",");
    file.write(R"("features":[)");
  }

  Runs encoded(const Results& results) const override {
    return encoded_by<Geojson_encoder>(sheet_, results);
  }

  void write(std::string_view run) override {
    if (!run.empty()) file_.write(run.substr(std::exchange(is_first_, false) ? 1 : 0));
  }

  void finish() override { file_.write("\n]}\n"); }

 private:
  const Sheet& sheet_;
  bool is_first_ = true;
};

}  // namespace

std::unique_ptr<Writer> open_geojson_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Geojson_writer>(sheet, file);
}

std::string geojson_features(const Sheet& sheet, const Results& results) {
  Geojson_encoder encoder(sheet, true);
  results.visit_all([&](const auto& result) { encoder.add(result); });
  return concatenated(std::move(encoder).take());
}

std::string geojson_features(const Sheet& sheet, const Short_report& report) {
  Geojson_encoder encoder(sheet);
  for (std::size_t i = 0; i < report.marked().size(); ++i)
    encoder.add(report.hot_spots[i], i + 1, report);
  return concatenated(std::move(encoder).take());
}

void write_geojson_report(const Sheet& sheet, const Short_report& report, Output_file& file) {
  Geojson_writer writer(sheet, file);
  writer.write(geojson_features(sheet, report));
  writer.finish();
}

}  // namespace orthosdg::detail::io
