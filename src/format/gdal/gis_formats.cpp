#include "format/gdal/gis_formats.h"

#include "format/gdal/gis_writer.h"
#include "format/text/scanner.h"

#include <algorithm>
#include <filesystem>

namespace orthosdg::detail::io {
namespace {

const std::vector<Gis_format>& gis_table() {
  using namespace std::string_view_literals;
  static const std::vector<std::string_view> journals = {"-wal", "-shm", "-journal"};
  // clang-format off
  static const std::vector<Gis_format> table = {
      {"a GeoPackage", {"gpkg"}, {"SQLite format 3"}, {"GPKG", "SQLite"}, true, journals},
      {"a Shapefile", {"shp", "shx", "dbf"}, {"\0\0\x27\x0a"sv}, {"ESRI Shapefile"}, true,
       {".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx"}},
      {"FlatGeobuf", {"fgb"}, {"fgb\x03"}, {"FlatGeobuf"}, true},
      {"an SQLite database", {"sqlite"}, {}, {"SQLite", "GPKG"}, true, journals},
      {"GML", {"gml"}, {}, {"GML"}, true, {".xsd", ".gfs"}},
      {"Parquet", {"parquet", "geoparquet"}, {"PAR1"}, {"Parquet"}, true},
      {"Arrow", {"arrow", "feather"}, {"ARROW1"}, {"Arrow"}},
      {"DXF", {"dxf"}, {"  0\nSECTION", "  0\r\nSECTION", "AutoCAD Binary DXF"}, {"DXF"}},
      {"DWG", {"dwg"}, {"AC10"}, {"CAD", "DWG"}},
      {"KML", {"kml", "kmz"}, {}, {"LIBKML", "KML"}},
      {"GPX", {"gpx"}, {}, {"GPX"}},
      {"OpenStreetMap data", {"osm", "pbf"}, {}, {"OSM"}},
      {"TopoJSON", {"topojson"}, {R"({"type":"Topology")"}, {"TopoJSON"}},
      {"a MapInfo file", {"mif"}, {}, {"MapInfo File"}},
      {"an Esri file geodatabase", {"gdb", "gdbtable"}, {}, {"OpenFileGDB"}},
      {"a spreadsheet", {"xlsx", "ods"}, {}, {"XLSX", "ODS"}},
      {"a ZIP archive", {"zip"}, {"PK\x03\x04"},
       {"ESRI Shapefile", "GPKG", "FlatGeobuf", "OpenFileGDB", "GML", "MapInfo File"}},
      {"XML, such as GML or KML", {"xml"}, {"<?xml"}, {"GML", "LIBKML", "KML", "GPX", "OSM"}}};
  // clang-format on
  return table;
}

}  // namespace

std::vector<Format> gis_formats() {
  std::vector<Format> all;
  for (const Gis_format& gis : gis_table()) {
    Format& format = all.emplace_back(Format{gis.extensions[0], {}});
    format.gis = &gis;
    if (!gis.is_written) continue;
    format.extensions = {gis.extensions[0]};
    format.open_writer = open_gis_writer;
    format.write_report = write_gis_report;
  }
  return all;
}

const Format* gis_format_of(const std::string& path, std::string_view bytes) {
  const std::string name = path.substr(0, path.find_last_not_of('/') + 1);
  const auto first_with = [](auto Gis_format::*words, const auto& fits) -> const Format* {
    for (const Format& format : formats()) {
      if (format.gis != nullptr &&
          std::any_of((format.gis->*words).begin(), (format.gis->*words).end(), fits))
        return &format;
    }
    return nullptr;
  };
  // Any text may be in a file that is called XML.
  const Format* const named = first_with(&Gis_format::extensions, [&](std::string_view extension) {
    return extension != "xml" && has_extension(name, extension);
  });
  return named != nullptr ? named : first_with(&Gis_format::magics, [&](std::string_view magic) {
    return bytes.substr(0, magic.size()) == magic;
  });
}

std::vector<std::string> side_files_of(const std::string& path, const Gis_format& format) {
  const std::string extension = std::filesystem::path(path).extension();
  const std::string stem = path.substr(0, path.size() - extension.size());
  std::vector<std::string> paths;
  for (const std::string_view ending : format.side_files) {
    if (ending[0] != '.') {
      paths.push_back(path + std::string(ending));
    } else if (upper_case(ending) != upper_case(extension)) {
      paths.push_back(
          stem + (extension == upper_case(extension) ? upper_case(ending) : std::string(ending)));
    }
  }
  return paths;
}

}  // namespace orthosdg::detail::io
