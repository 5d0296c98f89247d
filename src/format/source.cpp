#include "format/source.h"

#include "format/file_bytes.h"
#include "format/text/scanner.h"
#include "format/text/text_decoding.h"
#include "layout/errors.h"
#include "layout/flattener.h"
#include "layout/hierarchy.h"

#include <utility>

namespace orthosdg::detail::io {
namespace {

const Format* input_format_named_by(const std::string& path) {
  const Format* const format =
      format_named_by(path.substr(0, path.size() - (has_extension(path, "gz") ? 3 : 0)));
  return format != nullptr && format->recognises != nullptr ? format : nullptr;
}

/// Among the formats that hold a library, or among those of text. Null if there is none.
const Format* format_of_contents(std::string_view contents, bool as_library) {
  for (const Format& format : formats()) {
    if (format.recognises != nullptr && (format.read_library != nullptr) == as_library &&
        format.recognises(contents)) {
      return &format;
    }
  }
  return nullptr;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

Source::Source(const Source_options& options)
    : Source(options, naming_the_file(options.path, [&] {
               return read_file(options.path, options.limits.bytes);
             })) {}

Source::Source(Source_options options, std::string bytes) : options_(std::move(options)) {
  naming_the_file(options_.path, [&] {
    bytes = decompressed(std::move(bytes), options_.limits.bytes);
    format_ = format_of_contents(bytes, true);
    if (format_ == nullptr) format_ = input_format_named_by(options_.path);
    if (format_ != nullptr && is_library()) {
      library_ = format_->read_library(bytes);
      return;
    }
    if (options_.cell || options_.layer)
      throw Content_error::anywhere("--cell and --layer apply only to GDSII");
    text_ = decoded_text(std::move(bytes));
    if (format_ == nullptr) format_ = format_of_contents(text_, false);
  });
}

Layout Source::layout() const {
  return naming_the_file(options_.path, [&] {
    if (!is_library()) return text_layout();
    const std::string cell = choose_cell(library_, options_.cell);
    const Layer layer = choose_layer(layers_of(cells_below(library_, cell)), options_.layer);
    return flatten_layer(library_, cell, layer, options_.limits.flattened_segments);
  });
}

Layout Source::text_layout() const {
  const auto read = [&](Coordinate_parser& parser) {
    Layout layout = format_->read_text(text_, parser);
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

}  // namespace orthosdg::detail::io
