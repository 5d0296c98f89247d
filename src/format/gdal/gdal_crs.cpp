#include "format/gdal/gdal_crs.h"

#include "format/text/crs.h"
#include "format/text/json.h"
#include "format/text/scanner.h"
#include "format/text/text_decoding.h"

#include <array>

namespace orthosdg::detail::io {
namespace {

bool is_whole_definition(const std::string& name) {
  const std::size_t bracket = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
  return bracket > 0 && bracket < name.size() && name[bracket] == '[';
}

std::string name_of_gdal_crs(Gdal::Crs* crs) {
  const char* const authority = gdal().crs_authority(crs, nullptr);
  const char* const code = gdal().crs_code(crs, nullptr);
  if (authority != nullptr && code != nullptr &&
      gdal_crs_named(std::string(authority) + ":" + code))
    return "urn:ogc:def:crs:" + std::string(authority) + "::" + code;
  const std::array<const char*, 3> options = {"FORMAT=WKT2_2018", "MULTILINE=NO", nullptr};
  char* text = nullptr;
  gdal().crs_as_text(crs, &text, options.data());
  const Gdal_owner<void> owner(text, gdal().free);
  std::string definition = text != nullptr ? text : "";
  mend_as_latin1(definition);
  return definition;
}

std::string parameters_of(Gdal::Crs* crs) {
  const Gdal_messages unheard;
  char* text = nullptr;
  gdal().crs_as_parameters(crs, &text);
  const Gdal_owner<void> owner(text, gdal().free);
  return text != nullptr ? text : "";
}

}  // namespace

void take_gdal_crs(Gdal::Crs* crs, Layout& layout) {
  if (crs == nullptr) return;
  // A GeoPackage must name a system, and has these for data that have none.
  const char* const title = gdal().crs_title(crs);
  if (title != nullptr && upper_case(title).rfind("UNDEFINED ", 0) == 0) return;
  const std::string name = name_of_gdal_crs(crs);
  if (name.empty()) return;
  set_crs(R"({"type":"name","properties":{"name":)" + json_string(name) + "}}", layout);
  if (layout.has_geographic_crs || gdal().is_geographic(crs) == 0) return;
  layout.has_geographic_crs = true;
  const double inverse = gdal().inverse_flattening(crs, nullptr);
  layout.angles.body = {gdal().equatorial_radius(crs, nullptr), inverse > 0 ? 1 / inverse : 0};
  char* unit = nullptr;
  gdal().angular_unit(crs, &unit);
  if (unit != nullptr && upper_case(unit).rfind("DEG", 0) != 0) layout.angles.other_angles = unit;
}

Gdal_owner<Gdal::Crs> gdal_crs_named(const std::string& name) {
  Gdal_owner<Gdal::Crs> crs(gdal().create_crs(nullptr), gdal().release_crs);
  // GDAL would take any other text for a file or an address, and open that.
  const bool is_code =
      name.find(':') != std::string::npos && name.find_first_of("/\\") == std::string::npos;
  const Gdal_messages unheard;
  if (!(is_code || is_whole_definition(name)) || gdal().define_crs(crs.get(), name.c_str()) != 0) {
    crs.reset();
    return crs;
  }
  constexpr int east_before_north = 0;
  gdal().set_axis_order(crs.get(), east_before_north);
  return crs;
}

bool are_same_crs(const std::string& first, const std::string& second) {
  if (horizontal_part(first) == horizontal_part(second)) return true;
  if (!is_whole_definition(first) && !is_whole_definition(second)) return false;
  try {
    const Gdal_owner<Gdal::Crs> one = gdal_crs_named(horizontal_part(first));
    const Gdal_owner<Gdal::Crs> other = gdal_crs_named(horizontal_part(second));
    const std::array<const char*, 2> options = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                                nullptr};
    if (!one || !other) return false;
    // Each format has its own name for a datum that has no code.
    const bool have_no_codes = is_whole_definition(first) && is_whole_definition(second);
    return gdal().are_same(one.get(), other.get(), options.data()) != 0 ||
           (have_no_codes && !parameters_of(one.get()).empty() &&
            parameters_of(one.get()) == parameters_of(other.get()));
  } catch (const Gdal_missing&) {
    return false;
  }
}

}  // namespace orthosdg::detail::io
