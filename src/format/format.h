// What a file format offers. Each folder here describes its own, and registry.cpp lists them.
#pragma once

#include "format/memory_guard.h"
#include "format/short_report.h"
#include "format/text/coordinate_parser.h"
#include "format/writer.h"
#include "layout/layout.h"
#include "layout/library.h"
#include "layout/limits.h"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// What a text reader works with.
struct Text_reading {
  Memory_guard* memory;
  Coordinate_parser coordinates;
  bool keeps_properties = true;
  /// For a table.
  std::optional<std::string> geometry_column = {};
};

struct Gis_format;

/// A format has at most one of the two readers. Readers throw Content_error.
struct Format {
  /// As `info` shows it.
  std::string_view name;
  /// In lower case, the usual one first.
  std::vector<std::string_view> extensions;

  /// Whether the bytes, or for a text format the decoded text, start like this format.
  bool (*recognises)(std::string_view contents) = nullptr;
  Layout (*read_text)(std::string_view text, Text_reading& reading) = nullptr;
  Library (*read_library)(std::string_view bytes, Memory_guard& memory) = nullptr;

  std::unique_ptr<Writer> (*open_writer)(const Sheet& sheet, Output_file& file) = nullptr;
  /// The writer of lines needs Sheet::usual_clearance, and so has to wait for them all.
  bool colours_lines = false;
  /// It holds borders and medial axes, but no other lines and no cells.
  bool writes_only_markers = false;
  bool writes_only_offsets = false;
  /// The writer takes the regions of an offset, and not its polygons.
  bool has_circular_arcs = false;
  bool has_columns = false;
  void (*write_report)(const Sheet& sheet, const Short_report& report, Output_file& file) = nullptr;
  /// Set if GDAL reads and writes it.
  const Gis_format* gis = nullptr;
};

/// In the order in which they are asked to recognise a file.
const std::vector<Format>& formats();

/// The format that the path's extension names, or null.
const Format* format_named_by(const std::string& path);

/// "-" is GeoJSON. Throws Job_error, listing the choices, unless the extension names a format that
/// can hold the content.
const Format& output_format(const std::string& path, const Content& content);

}  // namespace orthosdg::detail::io
