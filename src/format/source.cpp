#include "format/source.h"

#include "format/file_bytes.h"
#include "format/foreign_formats.h"
#include "format/text/scanner.h"
#include "format/text/text_decoding.h"
#include "layout/errors.h"
#include "layout/flattener.h"

#include <filesystem>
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

/// Some formats are folders.
void refuse_folder(const std::string& path) {
  if (std::error_code missing; std::filesystem::is_directory(path, missing))
    refuse_foreign_format(path, {});
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

Source::Source(const Source_options& options)
    : Source(options, naming_the_file(options.path, [&] {
               refuse_folder(options.path);
               return read_file(options.path, options.limits.bytes);
             })) {}

Source::Source(Source_options options, std::string bytes)
    : options_(std::move(options)), stored_size_(bytes.size()) {
  naming_the_file(options_.path, [&] {
    bytes = decompressed(std::move(bytes), options_.limits.bytes);
    format_ = format_of_contents(bytes, true);
    if (format_ == nullptr) refuse_foreign_format(options_.path, bytes);
    if (format_ == nullptr) format_ = input_format_named_by(options_.path);
    if (format_ != nullptr && is_library()) {
      Memory_guard memory(options_.limits.bytes, stored_size_);
      memory.charge(bytes.size());
      library_ = format_->read_library(bytes, memory);
      return;
    }
    if (options_.cell || options_.layer)
      throw Content_error::anywhere(option_name("cell") + " and " + option_name("layer") +
                                    " apply only to GDSII and OASIS");
    text_ = decoded_text(std::move(bytes));
    first_latin1_line_ = mend_as_latin1(text_);
    if (format_ == nullptr) format_ = format_of_contents(text_, false);
  });
  if (options_.geometry_column && !format_->has_columns)
    throw bad_option(display_name(options_.path) + ": " + option_name("geometry") +
                     " applies only to a table");
}

Layout Source::layout(bool keeps_properties, const std::function<void(double)>& progress) const {
  return naming_the_file(options_.path, [&] {
    if (!is_library()) return text_layout(keeps_properties);
    return flatten_layer(
        library_, Derived_layer::chosen(library_, options_.cell, options_.layer, options_.limits),
        options_.limits, progress);
  });
}

Layout Source::text_layout(bool keeps_properties) const {
  Text_reading reading = {nullptr, {}, keeps_properties, options_.geometry_column};
  Layout layout;
  const auto read_with = [&](const Coordinate_parser& parser) {
    Memory_guard memory(options_.limits.bytes, stored_size_);
    memory.charge(text_.size());
    reading.memory = &memory;
    reading.coordinates = parser;
    layout = {};  // Never two at once.
    layout = format_->read_text(text_, reading);
  };
  read_with({});
  if (const std::optional<Coordinate_parser> scaled = reading.coordinates.on_grid()) {
    if (reading.coordinates.doubles_tell_steps()) {
      reading.coordinates = *scaled;
      scaled->round_to_steps(layout.parsed);
    } else {
      read_with(*scaled);
      if (!reading.coordinates.is_exact()) read_with({});
    }
  }
  layout.shapes = Shape_store(std::exchange(layout.parsed, {}));
  layout.units = reading.coordinates.units();
  if (first_latin1_line_ && !layout.features.empty()) {
    layout.warnings.push_back(
        Content_error::at_line(*first_latin1_line_, "the text is not UTF-8, and is read as Latin-1")
            .as_warning("text that is not UTF-8"));
  }
  return layout;
}

}  // namespace orthosdg::detail::io
