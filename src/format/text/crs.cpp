#include "format/text/crs.h"

#include "format/text/json.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {
namespace {

/// The systems that share a body and a kind of angles.
struct Angular_group {
  Ellipsoid body;
  std::string_view other_angles;
  /// Each has a space on both sides. So do the words "name=part" of horizontal_parts.
  std::string_view names;
};

#include "format/text/crs_table.inc"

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

bool starts_with_digit(const std::string& word) {
  return !word.empty() && word[0] >= '0' && word[0] <= '9';
}

std::string usual_name(const std::string& written) {
  if (written.find_first_of("[{,") != std::string::npos) return written;  // A whole definition.
  std::vector<std::string> words;
  boost::split(words, upper_case(written), boost::is_any_of(":/#= "));
  std::string name = words.size() == 2 ? words[0] + ':' + words[1] : written;
  if (words.back().substr(0, 3) == "CRS") name = "CRS:" + words.back().substr(3);
  // A code comes after its authority and perhaps a version. A link may go on to name a format.
  const auto number = std::find_if(words.rbegin(), words.rend(), starts_with_digit);
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string authority = word->substr(0, word->find('.'));
    if (authority == "IGNF" && !words.back().empty()) name = "IGNF:" + words.back();
    if (number == words.rend() || number.base() <= word) continue;
    const std::string code = number->substr(0, number->find('.'));
    if (authority == "EPSG" || authority == "ESRI" || authority == "IAU_2015")
      name = authority + ':' + code;
    if (authority == "IAU" && word[1] == "2015") name = "IAU_2015:" + code;
  }
  static const std::map<std::string, std::string> aliases = {
      {"CRS:84", "EPSG:4326"},     {"CRS:84H", "EPSG:4979"},     {"CRS:83", "EPSG:4269"},
      {"CRS:27", "EPSG:4267"},     {"EPSG:900913", "EPSG:3857"}, {"EPSG:102100", "EPSG:3857"},
      {"ESRI:102100", "EPSG:3857"}};
  const auto alias = aliases.find(name);
  return alias == aliases.end() ? name : alias->second;
}

}  // namespace

std::string crs_name(const std::string& crs) {
  return crs.empty() ? crs : usual_name(written_name(Json(crs)));
}

std::string horizontal_part(const std::string& name) {
  // A URN may list the parts, and a code may add one of heights.
  std::vector<std::string> parts;
  boost::split(parts, name, boost::is_any_of(","));
  if (parts.size() > 1 && upper_case(parts[0]) == "URN:OGC:DEF:CRS")
    return horizontal_part(usual_name(parts[1]));
  std::string first = name.rfind("EPSG:", 0) == 0 ? name.substr(0, name.find('+')) : name;
  const std::size_t found = horizontal_parts.find(' ' + first + '=');
  if (found == std::string_view::npos) return first;
  const std::string_view rest = horizontal_parts.substr(found + first.size() + 2);
  return std::string(rest.substr(0, rest.find(' ')));
}

std::optional<Angular_system> angular_system(const std::string& name) {
  const std::string word = ' ' + horizontal_part(usual_name(name)) + ' ';
  for (const auto& [body, other_angles, names] : angular_groups) {
    if (names.find(word) != std::string_view::npos)
      return Angular_system{body, std::string(other_angles)};
  }
  return std::nullopt;
}

void set_crs(const std::string& crs, Layout& layout) {
  const std::optional<Angular_system> angles =
      crs.empty() ? std::nullopt : angular_system(crs_name(crs));
  layout.crs = crs;
  layout.has_geographic_crs = angles.has_value();
  layout.angles = angles.value_or(Angular_system());
}

void take_crs(const std::string& crs, std::size_t first_shape, Layout& layout) {
  const std::string& current =
      layout.crs_changes.empty() ? layout.crs : layout.crs_changes.back().crs;
  if (crs.empty() || crs == current) return;
  if (layout.crs.empty()) {
    set_crs(crs, layout);
  } else if (horizontal_part(crs_name(crs)) != horizontal_part(crs_name(current))) {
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
