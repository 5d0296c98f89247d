#include "format/format.h"
#include "format/gdal/gdal_library.h"
#include "format/gdal/gis_formats.h"
#include "format/text/scanner.h"
#include "layout/errors.h"

// A new format is a folder that defines NAME_format(), and a line here.
// clang-format off
#define ORTHOSDG_EACH_FORMAT(take) \
  take(gdsii)                      \
  take(oasis)                      \
  take(lyrdb)                      \
  take(svg)                        \
  take(geojson)                    \
  take(csv)                        \
  take(cin)                        \
  take(wkt)                        \
  take(dxf)
// clang-format on

namespace orthosdg::detail::io {

#define ORTHOSDG_DECLARE(name) Format name##_format();
ORTHOSDG_EACH_FORMAT(ORTHOSDG_DECLARE)

const std::vector<Format>& formats() {
#define ORTHOSDG_CALL(name) name##_format(),
  static const std::vector<Format> all = [] {
    std::vector<Format> listed = {ORTHOSDG_EACH_FORMAT(ORTHOSDG_CALL)};
    for (Format& format : gis_formats()) listed.push_back(std::move(format));
    return listed;
  }();
  return all;
}

const Format* format_named_by(const std::string& path) {
  for (const Format& format : formats()) {
    for (const std::string_view extension : format.extensions) {
      if (has_extension(path, extension)) return &format;
    }
  }
  return nullptr;
}

const Format& output_format(const std::string& path, const Content& content) {
  const auto can_hold = [&](const Format& format) {
    if (content.is_report) return format.write_report != nullptr;
    return format.open_writer != nullptr && (!format.writes_only_offsets || content.is_offsets) &&
           (!format.writes_only_markers || !content.marker_category.empty());
  };
  const Format* const named = format_named_by(path == "-" ? ".geojson" : path);
  if (named != nullptr && can_hold(*named)) {
    try {
      if (named->gis != nullptr) require_driver({named->gis->drivers[0]});
    } catch (const Gdal_missing& missing) {
      throw bad_option(path + ": writing " + std::string(named->gis->title) + " needs " +
                       missing.what());
    }
    return *named;
  }
  std::string choices;
  for (const Format& format : formats()) {
    if (can_hold(format))
      choices += (choices.empty() ? "." : ", .") + std::string(format.extensions[0]);
  }
  choices.replace(choices.rfind(','), 1, " or");
  throw bad_option(path + ": unknown output format for this job; end the name in " + choices);
}

}  // namespace orthosdg::detail::io
