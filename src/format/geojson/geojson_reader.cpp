#include "format/geojson/geojson.h"
#include "format/text/crs.h"
#include "format/text/json.h"
#include "format/text/scanner.h"
#include "layout/errors.h"
#include "store/parallel.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {
namespace {

/// The members of an object, found in one pass.
class Json_members {
 public:
  explicit Json_members(const std::vector<Json>& keys_and_values) {
    members_.reserve(keys_and_values.size() / 2);
    for (std::size_t i = 0; i < keys_and_values.size(); i += 2)
      members_.emplace_back(keys_and_values[i].decoded(), keys_and_values[i + 1]);
  }

  /// The member with that key, else with that key in another letter case.
  std::optional<Json> find_even_null(std::string_view name) const {
    for (const bool is_exact : {true, false}) {
      for (const auto& [key, value] : members_) {
        if (is_exact ? key == name
                     : key.size() == name.size() && upper_case(key) == upper_case(name))
          return value;
      }
    }
    return std::nullopt;
  }

  std::optional<Json> find(std::string_view name) const {
    const std::optional<Json> value = find_even_null(name);
    return value && value->kind() != Json::Kind::null ? value : std::nullopt;
  }

 private:
  std::vector<std::pair<std::string, Json>> members_;
};

class Geojson_reader {
 public:
  Geojson_reader(const Json_text& text, Text_reading& reading) : text_(text), reading_(reading) {}

  Layout read() && {
    is_main_ = true;
    text_.visit_values([&](const Json& value) { add(value); });
    layout_.may_be_degrees = true;
    return std::move(layout_);
  }

 private:
  /// Thrown for a coordinate that is null, which costs its feature the geometry.
  struct Null_coordinate {};

  std::string feature_name() const {
    return "feature " + std::to_string(layout_.parsed.size() - 1);
  }

  [[noreturn]] void fail(const Json& value, const std::string& cause) {
    throw Content_error::at_line(text_.line_at(value.text().data()),
                                 (is_in_shape_ ? feature_name() + ": " : "") + cause);
  }

  Json_members members_of(const Json& object) {
    if (object.kind() != Json::Kind::object)
      fail(object, "expected a GeoJSON object, found " + in_quotes(object.text()));
    return Json_members(text_.items_of(object));
  }

  Json required(const Json& object, const Json_members& members, const std::string& name) {
    const std::optional<Json> found = members.find(name);
    if (!found) fail(object, "\"" + name + "\" is missing");
    return *found;
  }

  /// Enters the cursor's next item, and calls take_item() to move it past each item in there.
  template <class Take_item>
  void take_array(Json::Cursor& cursor, const Take_item& take_item) {
    if (!cursor.enter_array()) {
      const Json other = *cursor.next();
      if (other.kind() == Json::Kind::null && is_in_shape_) throw Null_coordinate();
      fail(other, "expected an array, found " + in_quotes(other.text()));
    }
    while (cursor.has_next()) take_item();
    cursor.leave_array();
  }

  template <class Visitor>
  void visit_items(const Json& array, const Visitor& visit) {
    Json::Cursor cursor = Json::Cursor::at(array);
    take_array(cursor, [&] { visit(*cursor.next()); });
  }

  void add(const Json& value) {
    if (value.kind() == Json::Kind::array)
      return visit_items(value, [&](const Json& item) { add(item); });
    const Json_members members = members_of(value);
    const std::string type = upper_case(required(value, members, "type").decoded());
    const std::string outer_crs = take_own_crs(members);
    if (type == "FEATURECOLLECTION") {
      add_features(required(value, members, "features"));
      if (layout_.parsed.empty()) take_crs(crs_, 0, layout_);
    } else {
      add_shape(value, members, type == "FEATURE");
    }
    crs_ = outer_crs;
  }

  /// An object's "crs" holds for all within it. Returns the one that it replaces.
  std::string take_own_crs(const Json_members& members) {
    const std::optional<Json> own = members.find("crs");
    return own ? std::exchange(crs_, own->serialised()) : crs_;
  }

  void add_shape(const Json& value, const Json_members& members, bool is_feature) {
    Shape& shape = layout_.parsed.emplace_back();
    layout_.lines.push_back(text_.line_at(value.text().data()));
    is_in_shape_ = true;
    const Feature_data data = is_feature ? data_of(members) : Feature_data();
    if (reading_.keeps_properties) layout_.features.push_back(data);
    try {
      if (const std::optional<Json> found = is_feature ? members.find("geometry") : value)
        geometry(*found, shape);
    } catch (const Null_coordinate&) {
      shape = {};
      layout_.warnings.push_back({"shapes with null coordinates",
                                  ":" + std::to_string(layout_.lines.back()) + ": " +
                                      feature_name() + " has null coordinates, and is left out"});
    }
    is_in_shape_ = false;
    take_crs(crs_, layout_.parsed.size() - 1, layout_);
    reading_.memory->charge(shape);
  }

  /// Features that follow each other, and what a reader of their own made of them.
  struct Run {
    std::vector<Json> features = {};
    std::size_t bytes = 0;
    std::optional<Layout> layout = {};
    Coordinate_parser coordinates = {};
  };

  void add_run(const Run& run) {
    for (const Json& feature : run.features) add(feature);
  }

  /// A message needs the feature's number, so a run that gives one is left to the main reader.
  void read_apart(Run& run, const Json_text& text) const {
    Text_reading reading = reading_;
    Geojson_reader reader(text, reading);
    reader.crs_ = crs_;
    try {
      reader.add_run(run);
    } catch (const Content_error&) {
      return;
    }
    if (reader.layout_.warnings.empty() && reader.layout_.crs_changes.empty())
      run.layout = std::move(reader.layout_);
    run.coordinates = reading.coordinates;
  }

  void take_over(Run run) {
    if (!run.layout) return add_run(run);
    const auto append = [](auto& all, auto& more) {
      std::move(more.begin(), more.end(), std::back_inserter(all));
    };
    take_crs(run.layout->crs, layout_.parsed.size(), layout_);
    append(layout_.parsed, run.layout->parsed);
    append(layout_.lines, run.layout->lines);
    append(layout_.features, run.layout->features);

    reading_.coordinates.join(run.coordinates);
  }

  void add_features(const Json& features) {
    if (features.kind() != Json::Kind::array)
      fail(features, "expected an array, found " + in_quotes(features.text()));
    constexpr std::size_t bytes_in_a_run = 1 << 16;
    constexpr std::size_t runs_at_once = 64;
    std::vector<Run> runs;
    std::vector<Json_text> texts;
    std::size_t objects = 0;
    for (const Json& item : text_.items_of(features)) {
      if (runs.empty() || runs.back().bytes > bytes_in_a_run) {
        runs.emplace_back();
        text_.line_at(item.text().data());
        texts.push_back(text_);
      }
      runs.back().features.push_back(item);
      runs.back().bytes += item.text().size();
      objects += item.kind() == Json::Kind::object && item.text().size() > 16 ? 1U : 0U;
    }
    // Growing would hold the shapes twice for a moment.
    if (layout_.parsed.empty()) layout_.parsed.reserve(objects);
    for (std::size_t first = 0; first < runs.size(); first += runs_at_once) {
      const std::size_t count = std::min(runs_at_once, runs.size() - first);
      if (is_main_ && count > 1)
        for_each_in_parallel(count,
                             [&](std::size_t i) { read_apart(runs[first + i], texts[first + i]); });
      for (std::size_t i = 0; i < count; ++i) take_over(std::move(runs[first + i]));
    }
  }

  Feature_data data_of(const Json_members& feature) {
    Feature_data data;
    if (const std::optional<Json> id = feature.find("id")) data.id = id->serialised();
    const std::optional<Json> properties = feature.find("properties");
    if (!properties ||
        (properties->kind() == Json::Kind::array && !Json::Cursor(*properties).next()))
      return data;
    if (properties->kind() != Json::Kind::object)
      fail(*properties, "\"properties\" must be an object or null");
    if (reading_.keeps_properties) data.properties = properties->serialised();
    return data;
  }

  // These take the cursor's next item.

  Point position(Json::Cursor& cursor) {
    Json::Cursor start = cursor;
    const bool is_array = cursor.enter_array();
    const auto coordinate = [&] {
      const std::optional<Json> number = cursor.next();
      if (number && number->kind() == Json::Kind::null) throw Null_coordinate();
      if (!is_array || !number || number->kind() != Json::Kind::number) {
        const Json whole = *start.next();
        fail(whole, "a position needs two numbers, found " + in_quotes(whole.text()));
      }
      return reading_.coordinates.parse(number->text(), text_.line_at(number->text().data()));
    };
    const Point p = {coordinate(), coordinate()};
    cursor.leave_array();
    return p;
  }

  void point(Json::Cursor& cursor, Shape& shape) {
    if (Json::Cursor inner = cursor; inner.enter_array() && !inner.has_next()) {
      cursor.next();
    } else {
      shape.points.push_back(position(cursor));
    }
  }

  Polyline path(Json::Cursor& cursor) {
    points_.clear();
    take_array(cursor, [&] { points_.push_back(position(cursor)); });
    return points_;
  }

  void polygon(Json::Cursor& cursor, Shape& shape) {
    Polygon result;
    take_array(cursor, [&] {
      (result.outer.empty() ? result.outer : result.holes.emplace_back()) = path(cursor);
    });
    if (!result.outer.empty()) shape.polygons.push_back(std::move(result));
  }

  void geometry(const Json& object, Shape& shape) {
    const Json_members members = members_of(object);
    if (const std::optional<Json> own = members.find("crs")) crs_ = own->serialised();
    const std::string written = required(object, members, "type").decoded();
    const std::string type = upper_case(written);
    if (type == "GEOMETRYCOLLECTION")
      return visit_items(required(object, members, "geometries"),
                         [&](const Json& item) { geometry(item, shape); });
    const bool is_multi = type.substr(0, 5) == "MULTI";
    const std::string single = type.substr(is_multi ? 5 : 0);
    if (single != "POINT" && single != "LINESTRING" && single != "POLYGON")
      fail(object, "unknown geometry type " + in_quotes(written));
    const std::optional<Json> parts = members.find_even_null("coordinates");
    if (!parts) fail(object, "\"coordinates\" is missing");
    Json::Cursor cursor = Json::Cursor::at(*parts);
    const auto take_part = [&] {
      if (single == "POINT") point(cursor, shape);
      if (single == "LINESTRING") shape.lines.push_back(path(cursor));
      if (single == "POLYGON") polygon(cursor, shape);
    };
    is_multi ? take_array(cursor, take_part) : take_part();
  }

  Json_text text_;
  Text_reading& reading_;
  Layout layout_;
  Polyline points_;
  /// Of the object that is being read.
  std::string crs_;
  bool is_in_shape_ = false;
  bool is_main_ = false;
};

Layout read_geojson(std::string_view text, Text_reading& reading) {
  return Geojson_reader(Json_text(text), reading).read();
}

bool starts_like_json(std::string_view text) {
  const std::string_view first = Scanner(text, "{[(\x1e").peek();
  return first == "{" || first == "[" || first == "\x1e" || first.substr(0, 2) == "/*";
}

}  // namespace

Format geojson_format() {
  Format format = {"geojson", {"geojson", "json"}, starts_like_json, read_geojson};
  format.open_writer = open_geojson_writer;
  format.write_report = write_geojson_report;
  return format;
}

}  // namespace orthosdg::detail::io
