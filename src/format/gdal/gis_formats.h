// The formats that GDAL reads and writes for us.
#pragma once

#include "format/format.h"

#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

struct Gis_format {
  /// For a message, such as "a Shapefile".
  std::string_view title;
  /// In lower case, the usual one first.
  std::vector<std::string_view> extensions;
  /// What its files may start with, if that tells.
  std::vector<std::string_view> magics;
  /// Those of GDAL that may open it. The first writes it.
  std::vector<const char*> drivers;
  bool is_written = false;
  /// What follows the name, or replaces its extension, in those of the files that belong to it.
  std::vector<std::string_view> side_files = {};
};

/// One for each Gis_format.
std::vector<Format> gis_formats();

/// By the name, or else by the first bytes. Null if there is none.
const Format* gis_format_of(const std::string& path, std::string_view bytes);

/// The paths of the files that may belong to the one at `path`.
std::vector<std::string> side_files_of(const std::string& path, const Gis_format& format);

}  // namespace orthosdg::detail::io
