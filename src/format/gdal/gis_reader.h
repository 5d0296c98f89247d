#pragma once

#include "format/gdal/gis_formats.h"
#include "format/memory_guard.h"
#include "layout/layout.h"

#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// A file that GDAL reads. Each member opens it anew, and throws Content_error.
struct Gis_file {
  /// Those that have geometry. In a drawing, those that its entities name.
  std::vector<std::string> layers() const;

  /// A drawing's layers are one picture, so all are read unless one is chosen.
  bool is_drawing() const;

  Layout layout(const std::optional<std::string>& layer, bool keeps_properties,
                Memory_guard& memory) const;

  const Gis_format* format;
  std::string path;
  /// Its contents, if GDAL cannot take them from the path, as with a pipe.
  std::optional<std::string> bytes;
  /// Its first bytes.
  std::string head;
};

}  // namespace orthosdg::detail::io
