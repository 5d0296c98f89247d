#include "format/text/crs.h"

#include "format/text/json.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>

#include <map>
#include <optional>
#include <vector>

namespace orthosdg::detail::io {
namespace {

std::optional<Json> member_of(const std::optional<Json>& object, std::string_view name) {
  if (!object || object->kind() != Json::Kind::object) return std::nullopt;
  for (Json::Cursor cursor(*object); const std::optional<Json> key = cursor.next();) {
    const std::optional<Json> value = cursor.next();
    if (upper_case(key->decoded()) == name) return value;
  }
  return std::nullopt;
}

/// The name in any of the forms that GeoJSON has had for it.
std::string written_name(const Json& crs) {
  const std::optional<Json> properties = member_of(crs, "PROPERTIES");
  if (const std::optional<Json> code = member_of(properties, "CODE"))
    return "EPSG:" + code->decoded();
  for (const char* const key : {"NAME", "URN", "HREF"}) {
    if (const std::optional<Json> name = member_of(properties, key)) return name->decoded();
  }
  return crs.decoded();
}

}  // namespace

std::string crs_name(const std::string& crs) {
  if (crs.empty()) return crs;
  std::string written = written_name(Json(crs));
  if (written.find_first_of("[{,") != std::string::npos) return written;  // A whole definition.
  std::vector<std::string> words;
  boost::split(words, upper_case(written), boost::is_any_of(":/#= "));
  // The code comes last, after its authority and perhaps a version.
  std::string name = words.size() == 2 ? words[0] + ':' + words[1] : written;
  if (words.back().substr(0, 3) == "CRS") name = "CRS:" + words.back().substr(3);
  for (const std::string& word : words) {
    const std::string authority = word.substr(0, word.find('.'));
    if (authority == "EPSG" || authority == "ESRI" || authority == "IGNF")
      name = authority + ':' + words.back();
  }
  static const std::map<std::string, std::string> aliases = {
      {"CRS:84", "EPSG:4326"},      {"CRS:83", "EPSG:4269"},      {"CRS:27", "EPSG:4267"},
      {"EPSG:900913", "EPSG:3857"}, {"EPSG:102100", "EPSG:3857"}, {"ESRI:102100", "EPSG:3857"}};
  const auto alias = aliases.find(name);
  return alias == aliases.end() ? name : alias->second;
}

bool names_degrees(const std::string& name) {
  // NAD83(2011), JGD2011 and GDA2020 came after the block was full.
  return (name.size() == 9 && name.substr(0, 6) == "EPSG:4") || name == "EPSG:6318" ||
         name == "EPSG:6668" || name == "EPSG:7844";
}

void take_crs(const std::string& crs, std::size_t first_shape, Layout& layout) {
  const std::string& current =
      layout.crs_changes.empty() ? layout.crs : layout.crs_changes.back().crs;
  if (crs.empty() || crs == current) return;
  if (layout.crs.empty()) {
    layout.crs = crs;
    layout.has_geographic_crs = names_degrees(crs_name(crs));
  } else if (crs_name(crs) != crs_name(current)) {
    layout.crs_changes.push_back({static_cast<Index>(first_shape), crs});
  }
}

void require_one_crs(const Layout& layout) {
  if (layout.crs_changes.empty()) return;
  const auto& [shape, crs] = layout.crs_changes[0];
  throw Content_error::at_line(layout.lines[shape],
                               "mixed CRSs: shape " + std::to_string(shape) + " is in " +
                                   in_quotes(crs_name(crs)) + ", and those before it are in " +
                                   in_quotes(crs_name(layout.crs)) +
                                   "; bring them to one, as with ogr2ogr -t_srs");
}

}  // namespace orthosdg::detail::io
