#include "format/foreign_formats.h"

#include "format/format.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <vector>

namespace orthosdg::detail::io {
namespace {

struct Foreign_format {
  std::string_view name;
  std::vector<std::string_view> extensions;
  /// What its files start with, if that tells.
  std::string_view magic;
};

std::string for_shell(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '_' || c == '-';
  };
  if (std::all_of(word.begin(), word.end(), is_plain)) return word;
  return "'" + boost::replace_all_copy(word, "'", "'\\''") + "'";
}

}  // namespace

void refuse_foreign_format(const std::string& path, std::string_view bytes) {
  using namespace std::string_view_literals;
  static const std::vector<Foreign_format> known = {
      {"a Shapefile", {"shp", "shx", "dbf"}, "\0\0\x27\x0a"sv},
      {"a GeoPackage or other SQLite database", {"gpkg", "sqlite"}, "SQLite format 3"},
      {"DXF", {"dxf"}, "  0\nSECTION"},
      {"DXF", {}, "  0\r\nSECTION"},
      {"DXF", {}, "AutoCAD Binary DXF"},
      {"DWG", {"dwg"}, "AC10"},
      {"Parquet", {"parquet", "geoparquet"}, "PAR1"},
      {"Arrow", {"arrow", "feather"}, "ARROW1"},
      {"FlatGeobuf", {"fgb"}, "fgb\x03"},
      {"KML", {"kml", "kmz"}, {}},
      {"GML", {"gml"}, {}},
      {"GPX", {"gpx"}, {}},
      {"OpenStreetMap data", {"osm", "pbf"}, {}},
      {"TopoJSON", {"topojson"}, R"({"type":"Topology")"},
      {"a MapInfo file", {"mif"}, {}},
      {"an Esri file geodatabase", {"gdb", "gdbtable"}, {}},
      {"a spreadsheet", {"xlsx", "ods"}, {}},
      {"a ZIP archive", {"zip"}, "PK\x03\x04"},
      {"XML, such as GML or KML", {}, "<?xml"}};
  const auto has_name = [&](const Foreign_format& format) {
    return std::any_of(format.extensions.begin(), format.extensions.end(),
                       [&](std::string_view e) { return has_extension(path, e); });
  };
  const auto has_magic = [&](const Foreign_format& format) {
    return !format.magic.empty() && bytes.substr(0, format.magic.size()) == format.magic;
  };
  auto found = std::find_if(known.begin(), known.end(), has_name);
  if (found == known.end()) found = std::find_if(known.begin(), known.end(), has_magic);
  if (found == known.end()) return;
  const std::string file =
      path == "-" ? "FILE" : for_shell((found->name == "a ZIP archive" ? "/vsizip/" : "") + path);
  throw Content_error::of_foreign_format(
      "this is " + std::string(found->name) +
      ", which orthosdg does not read; pipe it in: ogr2ogr -f GeoJSON /vsistdout/ " + file +
      " | orthosdg cells - -o cells.geojson");
}

}  // namespace orthosdg::detail::io
