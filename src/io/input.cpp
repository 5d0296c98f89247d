#include "io/input.h"

#include "io/file_bytes.h"
#include "io/gds_flattener.h"
#include "io/gds_hierarchy.h"
#include "io/scanner.h"
#include "io/text_decoding.h"
#include "io/text_readers.h"
#include "io/user_error.h"

#include <map>
#include <utility>

namespace orthosdg::io {
namespace {

std::optional<Input_format> format_by_name(const std::string& path) {
  static const std::map<std::string, Input_format> formats = {
      {"CIN", Input_format::cin},         {"WKT", Input_format::wkt},
      {"GEOJSON", Input_format::geojson}, {"JSON", Input_format::geojson},
      {"GDS", Input_format::gds},         {"GDS2", Input_format::gds},
      {"GDSII", Input_format::gds}};
  const bool is_zipped = extension_of(path) == "GZ";
  const auto found = formats.find(extension_of(path.substr(0, path.size() - (is_zipped ? 3 : 0))));
  return found == formats.end() ? std::nullopt : std::optional(found->second);
}

Input_format format_by_content(std::string_view text) {
  const Scanner scanner(text, "{[(\x1e");
  const std::string_view first = scanner.peek();
  if (first == "{" || first == "[" || first == "\x1e" || first.substr(0, 2) == "/*")
    return Input_format::geojson;
  return first.size() <= 1 ? Input_format::cin : Input_format::wkt;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string extension_of(const std::string& path) {
  const std::size_t dot = path.find_last_of("./");
  return dot == std::string::npos || path[dot] == '/' ? "" : upper_case(path.substr(dot + 1));
}

Input::Input(const Input_options& options)
    : Input(options, naming_the_file(options.path, [&] {
              return read_file(options.path, options.limits.bytes);
            })) {}

Input::Input(Input_options options, std::string bytes) : options_(std::move(options)) {
  naming_the_file(options_.path, [&] {
    bytes = decompressed(std::move(bytes), options_.limits.bytes);
    const std::optional<Input_format> named = format_by_name(options_.path);
    if (is_gds(bytes) || named == Input_format::gds) {
      format_ = Input_format::gds;
      library_ = parse_gds(bytes);
      return;
    }
    if (options_.cell || options_.layer)
      throw Content_error::anywhere("--cell and --layer apply only to GDSII");
    text_ = decoded_text(std::move(bytes));
    format_ = named ? *named : format_by_content(text_);
  });
}

Layout Input::layout() const {
  return naming_the_file(options_.path, [&] {
    if (format_ != Input_format::gds) return text_layout();
    const std::string cell = choose_cell(library_, options_.cell);
    const Gds_layer layer = choose_layer(layers_of(cells_below(library_, cell)), options_.layer);
    return flatten_layer(library_, cell, layer, options_.limits.flattened_segments);
  });
}

Layout Input::text_layout() const {
  const auto read = [&](Coordinate_parser& parser) {
    const auto reader = format_ == Input_format::cin   ? read_cin
                        : format_ == Input_format::wkt ? read_wkt
                                                       : read_geojson;
    Layout layout = reader(text_, parser);
    layout.units = parser.units();
    return layout;
  };
  Coordinate_parser nearest;
  Layout layout = read(nearest);
  if (std::optional<Coordinate_parser> scaled = nearest.on_grid()) {
    Layout on_grid = read(*scaled);
    if (scaled->is_exact()) return on_grid;
  }
  return layout;
}

}  // namespace orthosdg::io
