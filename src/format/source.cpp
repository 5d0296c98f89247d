#include "format/source.h"

#include "format/file_bytes.h"
#include "format/gdal/gdal_library.h"
#include "format/text/scanner.h"
#include "format/text/text_decoding.h"
#include "layout/errors.h"
#include "layout/flattener.h"

#include <filesystem>
#include <utility>

namespace orthosdg::detail::io {
namespace {

std::string without_gz(const std::string& path) {
  return path.substr(0, path.size() - (has_extension(path, "gz") ? 3 : 0));
}

const Format* input_format_named_by(const std::string& path) {
  const Format* const format = format_named_by(without_gz(path));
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
bool is_gis_folder(const std::string& path) {
  std::error_code missing;
  return std::filesystem::is_directory(path, missing) && gis_format_of(path, {}) != nullptr;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

Source::Source(const Source_options& options)
    : Source(options, naming_the_file(options.path, [&] {
               return is_gis_folder(options.path) ? ""
                                                  : read_file(options.path, options.limits.bytes);
             })) {}

Source::Source(Source_options options, std::string bytes)
    : options_(std::move(options)), stored_size_(bytes.size()) {
  naming_the_file(options_.path, [&] {
    bytes = decompressed(std::move(bytes), options_.limits.bytes);
    format_ = format_of_contents(bytes, true);
    if (format_ == nullptr) format_ = gis_format_of(without_gz(options_.path), bytes);
    if (format_ != nullptr && format_->gis != nullptr) {
      std::error_code missing;
      const bool lies_there = options_.path != "-" && bytes.size() == stored_size_ &&
                              (std::filesystem::is_regular_file(options_.path, missing) ||
                               is_gis_folder(options_.path));
      return leave_to_gdal(std::move(bytes), lies_there);
    }
    if (format_ == nullptr) format_ = input_format_named_by(options_.path);
    if (format_ != nullptr && is_library()) {
      Memory_guard memory(options_.limits.bytes, stored_size_);
      memory.charge(bytes.size());
      library_ = format_->read_library(bytes, memory);
      return;
    }
    if (options_.cell || options_.layer)
      throw Content_error::anywhere(option_name("cell") + " and " + option_name("layer") +
                                    " apply only to GDSII and OASIS, and the second to GIS files");
    text_ = decoded_text(std::move(bytes));
    first_latin1_line_ = mend_as_latin1(text_);
    if (format_ == nullptr) format_ = format_of_contents(text_, false);
  });
  if (options_.geometry_column && !format_->has_columns)
    throw bad_option(display_name(options_.path) + ": " + option_name("geometry") +
                     " applies only to a table");
}

void Source::leave_to_gdal(std::string bytes, bool lies_at_path) {
  const std::string needs = "this is " + std::string(format_->gis->title) + ", which needs ";
  if (!options_.uses_gdal) throw Content_error::of_foreign_format(needs + "GDAL");
  try {
    require_driver(format_->gis->drivers);
  } catch (const Gdal_missing& missing) {
    throw Content_error::of_foreign_format(needs + missing.what());
  }
  if (options_.cell)
    throw Content_error::anywhere(option_name("cell") + " applies only to GDSII and OASIS");
  constexpr std::size_t head_size = 4096;
  gis_file_ = {format_->gis, options_.path, {}, bytes.substr(0, head_size)};
  if (!lies_at_path) gis_file_->bytes = std::move(bytes);
}

Layout Source::layout(bool keeps_properties, const std::function<void(double)>& progress) const {
  return naming_the_file(options_.path, [&] {
    if (gis_file_) {
      Memory_guard memory(options_.limits.bytes, stored_size_);
      return gis_file_->layout(options_.layer_text, keeps_properties, memory);
    }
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
