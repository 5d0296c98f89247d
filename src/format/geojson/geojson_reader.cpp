#include "format/geojson/geojson.h"
#include "format/text/json_tree.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

#include <string>

namespace orthosdg::detail::io {
namespace {

class Geojson_reader {
 public:
  explicit Geojson_reader(Coordinate_parser& coordinates) : coordinates_(coordinates) {}

  Layout read(std::string_view text) && {
    for (const Json& value : parse_json(text)) add(value);
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const Json& value, const std::string& cause) const {
    const std::string shape =
        is_in_shape_ ? "feature " + std::to_string(layout_.shapes.size() - 1) + ": " : "";
    throw Content_error::at_line(value.line, shape + cause);
  }

  const Json& member(const Json& object, const std::string& name) const {
    if (object.kind != Json::Kind::object)
      fail(object, "expected a GeoJSON object, found " + in_quotes(object.serialised()));
    const Json* const found = object.find(name);
    if (found == nullptr) fail(object, "\"" + name + "\" is missing");
    return *found;
  }

  const std::vector<Json>& items(const Json& array) const {
    if (array.kind != Json::Kind::array)
      fail(array, "expected an array, found " + in_quotes(array.serialised()));
    return array.children;
  }

  std::string type_of(const Json& object) const { return upper_case(member(object, "type").text); }

  void add(const Json& value) {
    if (value.kind == Json::Kind::array) {
      for (const Json& item : value.children) add(item);
      return;
    }
    const std::string type = type_of(value);
    if (const Json* crs = value.find("crs")) layout_.crs = crs->serialised();
    if (type == "FEATURECOLLECTION") {
      for (const Json& feature : items(member(value, "features"))) add(feature);
      return;
    }
    Shape& shape = layout_.shapes.emplace_back();
    layout_.lines.push_back(value.line);
    is_in_shape_ = true;
    layout_.features.push_back(type == "FEATURE" ? data_of(value) : Feature_data());
    if (const Json* found = type == "FEATURE" ? value.find("geometry") : &value)
      geometry(*found, shape);
    is_in_shape_ = false;
  }

  Feature_data data_of(const Json& feature) const {
    Feature_data data;
    if (const Json* id = feature.find("id")) data.id = id->serialised();
    const Json* const properties = feature.find("properties");
    if (properties == nullptr ||
        (properties->kind == Json::Kind::array && properties->children.empty()))
      return data;
    if (properties->kind != Json::Kind::object)
      fail(*properties, "\"properties\" must be an object or null");
    for (const Json& p : properties->children)
      data.properties.push_back({json_string(p.key), p.serialised()});
    return data;
  }

  Point position(const Json& array) {
    const std::vector<Json>& numbers = items(array);
    if (numbers.size() < 2 || numbers[0].kind != Json::Kind::number ||
        numbers[1].kind != Json::Kind::number) {
      fail(array, "a position needs two numbers, found " + in_quotes(array.serialised()));
    }
    return {coordinates_.parse(numbers[0].text, array.line),
            coordinates_.parse(numbers[1].text, array.line)};
  }

  Polyline path(const Json& array) {
    Polyline points;
    for (const Json& item : items(array)) points.push_back(position(item));
    return points;
  }

  void polygon(const Json& array, Shape& shape) {
    Polygon result;
    for (const Json& ring : items(array))
      (result.outer.empty() ? result.outer : result.holes.emplace_back()) = path(ring);
    if (!result.outer.empty()) shape.polygons.push_back(std::move(result));
  }

  void geometry(const Json& object, Shape& shape) {
    const std::string type = type_of(object);
    if (type == "GEOMETRYCOLLECTION") {
      for (const Json& item : items(member(object, "geometries"))) geometry(item, shape);
      return;
    }
    const bool is_multi = type.substr(0, 5) == "MULTI";
    const std::string single = type.substr(is_multi ? 5 : 0);
    if (single != "POINT" && single != "LINESTRING" && single != "POLYGON") {
      fail(object, "unknown geometry type " + in_quotes(member(object, "type").text));
    }
    const auto add_part = [&](const Json& part) {
      if (single == "POINT" && !items(part).empty()) shape.points.push_back(position(part));
      if (single == "LINESTRING") shape.lines.push_back(path(part));
      if (single == "POLYGON") polygon(part, shape);
    };
    const Json& parts = member(object, "coordinates");
    if (!is_multi) return add_part(parts);
    for (const Json& part : items(parts)) add_part(part);
  }

  Coordinate_parser& coordinates_;
  Layout layout_;
  bool is_in_shape_ = false;
};

bool starts_like_json(std::string_view text) {
  const std::string_view first = Scanner(text, "{[(\x1e").peek();
  return first == "{" || first == "[" || first == "\x1e" || first.substr(0, 2) == "/*";
}

}  // namespace

Layout read_geojson(std::string_view text, Coordinate_parser& coordinates) {
  return Geojson_reader(coordinates).read(text);
}

Format geojson_format() {
  return {"geojson", {"geojson", "json"}, starts_like_json, read_geojson,
          nullptr,   open_geojson_writer};
}

}  // namespace orthosdg::detail::io
