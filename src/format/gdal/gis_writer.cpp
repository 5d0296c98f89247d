// A table's columns must be known before its first row, so the rows wait until the end. GDAL then
// writes them to memory, and the bytes go out as those of any other file do.
#include "format/gdal/gis_writer.h"

#include "format/gdal/attributes.h"
#include "format/gdal/gdal_crs.h"
#include "format/gdal/gis_formats.h"
#include "format/gdal/gis_table.h"
#include "format/geojson/geojson.h"
#include "format/text/crs.h"
#include "format/text/scanner.h"
#include "layout/errors.h"
#include "store/archive.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <limits>
#include <set>

namespace orthosdg::detail::io {
namespace {

class Gis_dataset_writer {
 public:
  Gis_dataset_writer(const Sheet& sheet, Output_file& file, std::vector<Gis_row> rows)
      : sheet_(sheet), file_(file), rows_(std::move(rows)) {}

  void write() && {
    const std::string name = layer_name() + "." + std::string(format_.extensions[0]);
    write_dataset(folder_.path_of(name));
    const auto bytes_of = [&](const std::string& own_name) {
      std::uint64_t size = 0;
      const char* const bytes = gdal().bytes_of_file(folder_.path_of(own_name).c_str(), &size, 0);
      return std::string_view(bytes, size);
    };
    file_.write(bytes_of(name));
    const std::vector<std::string> made = folder_.names();
    for (const std::string& path : side_files_of(file_.path(), format_)) {
      const auto found = std::find_if(made.begin(), made.end(), [&](const std::string& other) {
        return has_extension(path, other.substr(other.rfind('.') + 1));
      });
      found != made.end() ? file_.add_side_file(path).write(bytes_of(*found))
                          : file_.outdate_side_file(path);
    }
    for (const std::string& column : table_.left_out())
      file_.add_note("the column '" + column + "' is too wide for the format, and is left out");
    for (const std::string& warning : messages_.warnings()) file_.add_note("GDAL says: " + warning);
  }

 private:
  /// Of WKB, in which a collection's first part follows its byte order, its type and its count.
  static constexpr int multi_line_type = 5;
  static constexpr int multi_polygon_type = 6;
  static constexpr int to_single = -3;
  static constexpr std::size_t collection_header = 9;
  static constexpr std::size_t longest_shapefile_text = 254;

  bool is(std::string_view extension) const { return format_.extensions[0] == extension; }
  bool is_database() const { return is("gpkg") || is("sqlite"); }

  void require(bool is_done) const {
    if (!is_done || messages_.failure())
      throw failed_write(file_.path() + ": GDAL cannot write it: " +
                         messages_.failure().value_or("it gives no cause"));
  }

  /// That of the file, unless a database keeps such names for itself.
  std::string layer_name() const {
    const std::string stem = std::filesystem::path(file_.path()).stem();
    const auto first = static_cast<unsigned char>(stem[0]);
    const std::string upper = upper_case(stem);
    const bool is_allowed = (std::isalnum(first) != 0 || first >= 0x80) &&
                            upper.rfind("GPKG", 0) != 0 && upper.rfind("SQLITE_", 0) != 0;
    return is_allowed ? stem : "result";
  }

  Gdal_owner<Gdal::Crs> crs() const {
    std::string name = crs_name(sheet_.layout.crs);
    if (name.empty() && sheet_.is_geographic) name = "EPSG:4326";
    // Given none, a GeoPackage would declare degrees.
    if (name.empty() && is("gpkg")) name = R"(LOCAL_CS["Undefined Cartesian SRS"])";
    Gdal_owner<Gdal::Crs> found = gdal_crs_named(name);
    if (!found && !name.empty())
      file_.add_note("GDAL does not know the CRS " + in_quotes(name) + ", which is left out");
    if (found && is("gml") && gdal().crs_code(found.get(), nullptr) == nullptr)
      file_.add_note("the format cannot keep a CRS that has no code");
    return found;
  }

  std::vector<std::string> layer_options() const {
    if (is("shp")) return {"ENCODING=UTF-8"};
    // An index would change the order. Without rows and without one, GDAL may write nothing at all.
    if (is("fgb") && !rows_.empty()) return {"SPATIAL_INDEX=NO"};
    if (!is_database()) return {};
    const std::optional<std::size_t> key = table_.key_column();
    std::vector<std::string> options = {
        "FID=" + (key ? table_.columns()[*key].name : table_.free_name("fid")),
        "GEOMETRY_NAME=" + table_.free_name("geom")};
    if (is("sqlite")) options.emplace_back("LAUNDER=NO");
    return options;
  }

  /// What the format has no type for becomes text.
  Column as_the_format_can(Column column) const {
    const auto lists = [&](const char* key, const std::string& word) {
      const char* const words = gdal().metadata(driver_, key, nullptr);
      return words != nullptr &&
             (" " + std::string(words) + " ").find(" " + word + " ") != std::string::npos;
    };
    if (!lists("DMD_CREATIONFIELDDATATYPES", gdal().type_name(column.type)) ||
        (is("shp") && column.type == Column::Type::date_time))
      return {column.name};
    if (column.subtype == Column::Subtype::json && !lists("DMD_CREATIONFIELDDATASUBTYPES", "JSON"))
      column.subtype = Column::Subtype::none;
    return column;
  }

  void write_dataset(const std::string& path) {
    const Gdal& g = gdal();
    Gdal_owner<Gdal::Dataset> dataset(g.create(driver_, path.c_str(), 0, 0, 0, 0, nullptr),
                                      g.close);
    require(dataset != nullptr);
    // The rings have their direction already, and GDAL may test each against all others.
    g.configure_thread("SHAPE_REWIND_ON_WRITE", "NO");
    const std::vector<std::string> options = layer_options();
    std::vector<const char*> option_texts(options.size() + 1);
    std::transform(options.begin(), options.end(), option_texts.begin(),
                   [](const std::string& option) { return option.c_str(); });
    const int type = (sheet_.content.has_areas() ? multi_polygon_type : multi_line_type) +
                     (has_multi_ ? 0 : to_single);
    Gdal::Layer* const layer =
        g.create_layer(dataset.get(), layer_name().c_str(), crs().get(), type, option_texts.data());
    g.configure_thread("SHAPE_REWIND_ON_WRITE", nullptr);
    require(layer != nullptr);
    add_fields(layer);
    if (is_database()) require(g.begin_transaction(dataset.get(), 0) == 0);
    for (Gis_row& row : rows_) add_row(layer, std::exchange(row, {}));
    if (is("fgb") && g.feature_count(layer, 0) < static_cast<std::int64_t>(rows_.size()))
      file_.add_note("this GDAL leaves the rows without a geometry out of FlatGeobuf");
    if (is_database()) require(g.end_transaction(dataset.get()) == 0);
    dataset.reset();
    require(true);
  }

  void add_fields(Gdal::Layer* layer) {
    const Gdal& g = gdal();
    for (const Column& wanted : table_.columns()) {
      const bool is_key = is_database() && table_.key_column() == columns_.size();
      const Column& column = columns_.emplace_back(as_the_format_can(wanted));
      fields_.push_back(is_key ? -1 : g.field_count(g.schema(layer)));
      if (is_key) continue;
      const Gdal_owner<Gdal::Field> field(g.create_field(column.name.c_str(), column.type),
                                          g.destroy_field);
      g.set_subtype(field.get(), column.subtype);
      g.set_width(field.get(), column.width);
      g.set_precision(field.get(), column.precision);
      require(g.add_field(layer, field.get(), 1) == 0);
    }
  }

  void add_row(Gdal::Layer* layer, const Gis_row& row) {
    const Gdal& g = gdal();
    const Gdal_owner<Gdal::Feature> feature(g.create_feature(g.schema(layer)), g.destroy_feature);
    table_.visit_values(row, [&](std::size_t column, const Json& value) {
      if (fields_[column] < 0) return void(g.set_id(feature.get(), std::stoll(value.decoded())));
      set_attribute(feature.get(), fields_[column], columns_[column], value);
      if (!is("shp") || columns_[column].type != Column::Type::real) return;
      constexpr double least_with_six_digits = 1e-9;
      const double size = std::abs(g.real_at(feature.get(), fields_[column]));
      if (size > 0 && size < least_with_six_digits && too_small_.insert(column).second)
        file_.add_note("the column '" + columns_[column].name +
                       "' has numbers that are too small for the format's 15 decimals");
    });
    if (row.part_count > 0) {
      const std::string_view wkb =
          std::string_view(row.wkb).substr(has_multi_ ? 0 : collection_header);
      Gdal::Geometry* geometry = nullptr;
      require(g.geometry_of_wkb(wkb.data(), nullptr, &geometry, static_cast<int>(wkb.size())) == 0);
      g.give_geometry(feature.get(), geometry);
    }
    require(g.add_feature(layer, feature.get()) == 0);
  }

  const Sheet& sheet_;
  Output_file& file_;
  std::vector<Gis_row> rows_;
  const Gis_format& format_ = *format_named_by(file_.path())->gis;
  Gdal_messages messages_;
  Memory_folder folder_;
  Gdal::Driver* driver_ = gdal().driver_named(format_.drivers[0]);
  Gis_table table_{rows_, sheet_.layout,
                   is("shp") ? longest_shapefile_text : std::numeric_limits<std::size_t>::max()};
  bool has_multi_ = std::any_of(rows_.begin(), rows_.end(),
                                [](const Gis_row& row) { return row.part_count > 1; });
  /// By the table's columns: what they have become, and GDAL's field, or −1 for the key.
  std::vector<Column> columns_;
  std::vector<int> fields_;
  std::set<std::size_t> too_small_;
};

/// A Shapefile has the area on the right of each ring.
Results with_rings_reversed(Results results) {
  const auto reverse = [](Multi_polygon& area) {
    for (Polygon& polygon : area) {
      std::reverse(polygon.outer.begin() + 1, polygon.outer.end());
      for (Ring& hole : polygon.holes) std::reverse(hole.begin() + 1, hole.end());
    }
  };
  for (Drawn_cell& cell : results.cells) reverse(cell.polygons);
  for (Drawn_offset& offset : results.offsets) reverse(offset.polygons);
  return results;
}

class Gis_writer : public Writer {
 public:
  Gis_writer(const Sheet& sheet, Output_file& file) : Writer(file), sheet_(sheet) {}

  Runs encoded(const Results& results) const override {
    const std::string features = format_named_by(file_.path())->gis->extensions[0] == "shp"
                                     ? geojson_features(sheet_, with_rings_reversed(results))
                                     : geojson_features(sheet_, results);
    return one_run(to_bytes(gis_rows_of(features)));
  }

  void write(std::string_view run) override {
    if (run.empty()) return;
    for (Gis_row& row : from_bytes<std::vector<Gis_row>>(run)) rows_.push_back(std::move(row));
  }

  void finish() override { Gis_dataset_writer(sheet_, file_, std::move(rows_)).write(); }

 private:
  const Sheet& sheet_;
  std::vector<Gis_row> rows_;
};

}  // namespace

std::unique_ptr<Writer> open_gis_writer(const Sheet& sheet, Output_file& file) {
  return std::make_unique<Gis_writer>(sheet, file);
}

void write_gis_report(const Sheet& sheet, const Short_report& report, Output_file& file) {
  Gis_dataset_writer(sheet, file, gis_rows_of(geojson_features(sheet, report))).write();
}

}  // namespace orthosdg::detail::io
