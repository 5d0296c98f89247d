// From a path to a layout, whatever the format.
#pragma once

#include "format/format.h"
#include "format/gdal/gis_reader.h"
#include "layout/errors.h"
#include "layout/layout.h"
#include "layout/limits.h"

#include <functional>
#include <optional>
#include <string>

namespace orthosdg::detail::io {

struct Source_options {
  /// "-" is standard input.
  std::string path;
  std::optional<std::string> cell;
  std::optional<Layer_choice> layer;
  Limits limits;
  std::optional<std::string> geometry_column = {};
  /// The layer as the user wrote it, which is its name in a file that GDAL reads.
  std::optional<std::string> layer_text = {};
  /// Otherwise such a file is refused.
  bool uses_gdal = false;
};

/// A file that has been read and recognised. Its members throw Job_error.
class Source {
 public:
  explicit Source(const Source_options& options);

  /// For bytes that are already in memory; the path only gives the name.
  Source(Source_options options, std::string bytes);

  const Format& format() const { return *format_; }
  bool is_library() const { return format_->read_library != nullptr; }

  /// Only if is_library().
  const Library& library() const { return library_; }

  /// Null unless GDAL reads the file.
  const Gis_file* gis_file() const { return gis_file_ ? &*gis_file_ : nullptr; }

  /// Leaving out the properties saves their memory. progress(share) may be called from several
  /// threads at once.
  Layout layout(bool keeps_properties = true,
                const std::function<void(double)>& progress = {}) const;

 private:
  void leave_to_gdal(std::string bytes, bool lies_at_path);
  Layout text_layout(bool keeps_properties) const;

  Source_options options_;
  std::size_t stored_size_;
  const Format* format_ = nullptr;
  std::string text_;
  std::optional<std::size_t> first_latin1_line_;
  Library library_;
  std::optional<Gis_file> gis_file_;
};

/// The path, or "<stdin>".
std::string display_name(const std::string& path);

/// Runs the action, and turns a Content_error into an error that names the file.
template <class Action>
auto naming_the_file(const std::string& path, const Action& action) {
  try {
    return action();
  } catch (const Content_error& error) {
    throw Job_error(in_file(display_name(path), error.diagnostic()));
  }
}

}  // namespace orthosdg::detail::io
