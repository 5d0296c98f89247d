#include "format/gdal/gis_reader.h"

#include "format/gdal/attributes.h"
#include "format/gdal/gdal_crs.h"
#include "format/text/scanner.h"
#include "format/text/text_decoding.h"
#include "layout/decimal_grid.h"
#include "layout/errors.h"

#include <boost/algorithm/string/join.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// The numbers of WKB.
enum Geometry_type : std::uint8_t {
  point_type = 1,
  line_type = 2,
  polygon_type = 3,
  triangle_type = 17,
  no_geometry_type = 100
};

/// A drawing is, from version AC1021 on.
bool is_in_utf8(const std::string& head) {
  const std::size_t version = head.find("AC10", std::min(head.find("$ACADVER"), head.size()));
  return version != std::string::npos && head.substr(version, 6) >= "AC1021";
}

class Open_gis_file {
 public:
  explicit Open_gis_file(const Gis_file& file, const char* option = nullptr) : file_(file) {
    // An absolute path starts with no dash, and with nothing that GDAL takes for a connection.
    std::string path = std::filesystem::absolute(file.path);
    if (file.bytes) {
      path = folder_.emplace().path_of("input." + std::string(file.format->extensions[0]));
      gdal().close_file(
          gdal().file_of_bytes(path.c_str(), file.bytes->data(), file.bytes->size(), 0));
    }
    if (file.format->extensions[0] == "zip") path = "/vsizip/{" + path + "}";
    // Some releases of GDAL take a drawing's code page even where DXF prescribes UTF-8.
    if (file.is_drawing())
      gdal().configure_thread("DXF_ENCODING", is_in_utf8(file.head) ? "UTF-8" : nullptr);
    std::vector<const char*> drivers = file.format->drivers;
    drivers.push_back(nullptr);
    // Reading GML must neither fetch its schema nor write one. "@" marks an option of some drivers.
    const std::array<const char*, 4> options = {"@DOWNLOAD_SCHEMA=NO", "@WRITE_GFS=NO", option,
                                                nullptr};
    constexpr unsigned as_vectors = 0x04;
    constexpr unsigned tells_why_not = 0x40;
    dataset_.reset(gdal().open(path.c_str(), as_vectors | tells_why_not, drivers.data(),
                               options.data(), nullptr));
    if (!dataset_) fail("");
    messages_.forget_failure();  // Another driver has tried, or PROJ has not found a name.
  }

  std::vector<Gdal::Layer*> layers() const {
    std::vector<Gdal::Layer*> found;
    for (int i = 0; i < gdal().layer_count(dataset_.get()); ++i) {
      Gdal::Layer* const layer = gdal().layer_at(dataset_.get(), i);
      if (layer != nullptr && gdal().layer_geometry_type(layer) != no_geometry_type)
        found.push_back(layer);
    }
    return found;
  }

  template <class Visitor>
  void visit_features(Gdal::Layer* layer, const Visitor& visit) {
    // OpenStreetMap's layers are interleaved, and can only be read together.
    const bool is_interleaved = file_.format->extensions[0] == "osm";
    messages_.forget_failure();
    for (std::size_t count = 0;; ++count) {
      Gdal::Layer* own = layer;
      const Gdal_owner<Gdal::Feature> feature(
          is_interleaved ? gdal().next_of_any_layer(dataset_.get(), &own, nullptr, nullptr, nullptr)
                         : gdal().next_feature(layer),
          gdal().destroy_feature);
      if (messages_.failure()) fail(" beyond its first " + std::to_string(count) + " features");
      if (!feature) return;
      if (own == layer) visit(feature.get());
    }
  }

  const std::vector<std::string>& warnings() const { return messages_.warnings(); }

 private:
  [[noreturn]] void fail(const std::string& place) const {
    throw Content_error::anywhere("GDAL cannot read it as " + std::string(file_.format->title) +
                                  place + ": " + messages_.failure().value_or("it gives no cause"));
  }

  const Gis_file& file_;
  Gdal_messages messages_;
  std::optional<Memory_folder> folder_;
  Gdal_owner<Gdal::Dataset> dataset_{nullptr, gdal().close};
};

int position_of_column(const std::vector<Column>& columns, std::string_view name) {
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const Column& column) { return column.name == name; });
  return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
}

std::string text_of_field(Gdal::Feature* feature, int field) {
  std::string text = field < 0 ? "" : gdal().text_at(feature, field);
  mend_as_latin1(text);
  return text;
}

Polyline points_of_gdal_path(Gdal::Geometry* path) {
  Polyline points(static_cast<std::size_t>(gdal().point_count(path)));
  if (!points.empty())
    gdal().copy_points(path, &points[0].x, sizeof(Point), &points[0].y, sizeof(Point), nullptr, 0);
  return points;
}

void add_gdal_geometry(Gdal::Geometry* geometry, Shape& shape) {
  if (geometry == nullptr || gdal().is_empty(geometry) != 0) return;
  const int type = gdal().planar_type(gdal().geometry_type(geometry));
  if (type == point_type) return shape.points.push_back(points_of_gdal_path(geometry).at(0));
  if (type == line_type) return shape.lines.push_back(points_of_gdal_path(geometry));
  const bool is_polygon = type == polygon_type || type == triangle_type;
  if (is_polygon) shape.polygons.emplace_back();
  for (int i = 0; i < gdal().part_count(geometry); ++i) {
    Gdal::Geometry* const part = gdal().part_at(geometry, i);
    if (is_polygon) {
      Polygon& polygon = shape.polygons.back();
      (i == 0 ? polygon.outer : polygon.holes.emplace_back()) = points_of_gdal_path(part);
    } else {
      add_gdal_geometry(part, shape);
    }
  }
}

/// The position of the layer with that name, else with that name in another letter case.
std::size_t chosen_gis_layer(const std::vector<std::string>& names,
                             const std::optional<std::string>& wanted) {
  if (names.empty()) throw Content_error::anywhere("it has no layer with geometry");
  if (!wanted && names.size() == 1) return 0;
  for (const bool is_exact : {true, false}) {
    for (std::size_t i = 0; wanted && i < names.size(); ++i) {
      if (is_exact ? names[i] == *wanted : upper_case(names[i]) == upper_case(*wanted)) return i;
    }
  }
  const std::string choices = boost::join(names, ", ");
  if (wanted)
    throw Content_error::anywhere("it has no layer '" + *wanted + "'; its layers are " + choices);
  throw Content_error::anywhere("it has several layers; choose one with " + option_name("layer") +
                                ", or for an option's file with " + option_name("file_layer") +
                                ": " + choices);
}

/// Turns the features of one layer into shapes.
class Gis_layer_reader {
 public:
  Gis_layer_reader(Gdal::Layer* layer, bool keeps_properties, Memory_guard& memory)
      : keeps_properties_(keeps_properties), memory_(memory) {
    layout_.columns = columns_of(layer);
    layout_.id_column = gdal().id_column(layer);
    mend_as_latin1(layout_.id_column);
    for (const Column& column : layout_.columns) keys_.push_back(json_string(column.name) + ":");
    take_gdal_crs(gdal().layer_crs(layer), layout_);
  }

  const std::vector<Column>& columns() const { return layout_.columns; }

  void add(Gdal::Feature* feature) {
    Shape& shape = layout_.parsed.emplace_back();
    Gdal::Geometry* const geometry = gdal().geometry_of(feature);
    if (geometry != nullptr && gdal().has_curves(geometry, 0) != 0) {
      curved_count_ += gdal().has_curves(geometry, 1) != 0 ? 1U : 0U;
      const Gdal_owner<Gdal::Geometry> chords(gdal().with_chords(geometry, 0, nullptr),
                                              gdal().destroy_geometry);
      add_gdal_geometry(chords.get(), shape);
    } else {
      add_gdal_geometry(geometry, shape);
    }
    memory_.charge(shape);
    if (!keeps_properties_) return;
    std::string properties = "{";
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      (properties += i > 0 ? "," : "") += keys_[i];
      properties += attribute_as_json(feature, static_cast<int>(i), layout_.columns[i]);
    }
    memory_.charge(properties.size());
    layout_.features.push_back(
        {layout_.id_column.empty() ? "" : std::to_string(gdal().id_of(feature)), properties + "}"});
  }

  Layout layout() && {
    if (curved_count_ > 0)
      layout_.notes.push_back(
          {"arcs as chords",
           ": the arcs of " + std::to_string(curved_count_) +
               " shapes are read as chords; OGR_ARC_STEPSIZE sets their degrees"});
    put_on_decimal_grid();
    layout_.shapes = Shape_store(std::exchange(layout_.parsed, {}));
    return std::move(layout_);
  }

 private:
  void put_on_decimal_grid() {
    Decimal_grid grid;
    std::vector<Point> points;
    for (std::size_t number = 0; number < layout_.parsed.size(); ++number) {
      points.clear();
      visit_points(layout_.parsed[number], [&](Point p) {
        if (!std::isfinite(p.x) || !std::isfinite(p.y))
          throw Content_error::anywhere("shape " + std::to_string(number) +
                                        " has a coordinate that is not finite");
        points.push_back(p);
      });
      if (grid.is_possible()) grid.include(points);
    }
    layout_.units = grid.units();
    for (Shape& shape : layout_.parsed)
      visit_points(shape, [&](Point& p) { p = layout_.units.from_user(p); });
  }

  bool keeps_properties_;
  Memory_guard& memory_;
  Layout layout_;
  std::vector<std::string> keys_;
  std::size_t curved_count_ = 0;
};

/// GDAL takes a Shapefile's integers of over 18 digits for reals, unless it may scan them first.
bool may_hold_vast_integers(const Column& column) {
  constexpr int widest_sure_integer = 18;
  return column.type == Column::Type::real && column.precision == 0 &&
         column.width > widest_sure_integer;
}

/// Tells the entities of a drawing that only annotate it.
class Annotations {
 public:
  /// GDAL takes a dimension apart. Its parts have one handle, and some are on the layer that DXF
  /// keeps for its defining points.
  Annotations(Open_gis_file& file, Gdal::Layer* entities) : columns_(columns_of(entities)) {
    file.visit_features(entities, [&](Gdal::Feature* entity) {
      if (upper_case(value_of(entity, "Layer")) == "DEFPOINTS")
        dimensions_.insert(value_of(entity, "EntityHandle"));
    });
    dimensions_.erase("");
  }

  bool include(Gdal::Feature* entity) const {
    const std::string classes = value_of(entity, "SubClasses");
    const auto is_a = [&](const char* name) { return classes.find(name) != std::string::npos; };
    return !value_of(entity, "Text").empty() || value_of(entity, "PaperSpace") == "1" ||
           is_a("Dimension") || is_a("Leader") ||
           (!is_a("BlockReference") && dimensions_.count(value_of(entity, "EntityHandle")) > 0);
  }

 private:
  std::string value_of(Gdal::Feature* entity, std::string_view column) const {
    return text_of_field(entity, position_of_column(columns_, column));
  }

  std::vector<Column> columns_;
  std::set<std::string> dimensions_;
};

}  // namespace

bool Gis_file::is_drawing() const { return format->extensions[0] == "dxf"; }

std::vector<std::string> Gis_file::layers() const {
  Open_gis_file file(*this);
  std::vector<std::string> names;
  for (Gdal::Layer* const layer : file.layers()) {
    if (!is_drawing()) {
      mend_as_latin1(names.emplace_back(gdal().layer_name(layer)));
      continue;
    }
    const int field = position_of_column(columns_of(layer), "Layer");
    file.visit_features(layer, [&](Gdal::Feature* entity) {
      const std::string name = text_of_field(entity, field);
      if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
    });
  }
  return names;
}

Layout Gis_file::layout(const std::optional<std::string>& layer, bool keeps_properties,
                        Memory_guard& memory) const {
  const bool takes_all = is_drawing() && !layer;
  const std::vector<std::string> names = takes_all ? std::vector<std::string>(1) : layers();
  const std::size_t chosen = chosen_gis_layer(names, layer);
  std::optional<Open_gis_file> file(*this);
  const auto open_layer = [&] { return file->layers().at(is_drawing() ? 0 : chosen); };
  if (const std::vector<Column> declared = columns_of(open_layer());
      std::any_of(declared.begin(), declared.end(), may_hold_vast_integers)) {
    file.emplace(*this, "@ADJUST_TYPE=YES");
  }
  std::optional<Annotations> annotations;
  if (is_drawing()) {
    annotations.emplace(*file, open_layer());
    file.emplace(*this);
  }
  Gis_layer_reader reader(open_layer(), keeps_properties, memory);
  const int layer_field = position_of_column(reader.columns(), "Layer");
  std::size_t left_out = 0;
  file->visit_features(open_layer(), [&](Gdal::Feature* feature) {
    if (is_drawing() && layer && text_of_field(feature, layer_field) != names[chosen]) return;
    annotations && annotations->include(feature) ? void(++left_out) : reader.add(feature);
  });
  Layout layout = std::move(reader).layout();
  if (left_out > 0)
    layout.notes.push_back(
        {"annotations",
         ": " + std::to_string(left_out) +
             " texts, hatches, parts of dimensions or entities of paper space are left out"});
  for (const std::string& warning : file->warnings())
    layout.notes.push_back({"warnings of GDAL", ": GDAL says: " + warning});
  return layout;
}

}  // namespace orthosdg::detail::io
