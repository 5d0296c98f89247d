// From a path to a layout, whatever the format.
#pragma once

#include "io/gds_library.h"
#include "io/input_limits.h"
#include "io/layout.h"
#include "io/user_error.h"

#include <optional>
#include <string>

namespace orthosdg::io {

enum class Input_format { cin, wkt, geojson, gds };

struct Input_options {
  /// "-" is standard input.
  std::string path;
  std::optional<std::string> cell;
  std::optional<Gds_layer> layer;
  Limits limits;
};

/// A file that has been read and recognised. Its members throw User_error.
class Input {
 public:
  explicit Input(const Input_options& options);

  /// For bytes that are already in memory; the path only gives the name.
  Input(Input_options options, std::string bytes);

  Input_format format() const { return format_; }

  /// Only for GDSII.
  const Gds_library& library() const { return library_; }

  Layout layout() const;

 private:
  Layout text_layout() const;

  Input_options options_;
  Input_format format_ = Input_format::cin;
  std::string text_;
  Gds_library library_;
};

/// The path, or "<stdin>".
std::string display_name(const std::string& path);

/// Runs the action, and turns a Content_error into a User_error that names the file.
template <class Action>
auto naming_the_file(const std::string& path, const Action& action) {
  try {
    return action();
  } catch (const Content_error& error) {
    throw User_error(display_name(path) + error.what());
  }
}

/// In upper case, without the dot.
std::string extension_of(const std::string& path);

}  // namespace orthosdg::io
