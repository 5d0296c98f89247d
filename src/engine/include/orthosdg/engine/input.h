/// \file
/// Where the shapes of a job come from.
#pragma once

#include <orthosdg/engine/error.h>
#include <orthosdg/geometry/shape.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {
class Input_state;
}

namespace orthosdg::engine {

/// Which part of a file is read, and how large it may be.
struct Read_options {
  /// For a chip; by default the only top cell.
  std::optional<std::string> cell;
  /// For a chip, as "68/20", "68" if it has one datatype, or its name in OASIS; or an expression
  /// of those, such as "8/0+8/2". For a GIS file, its name. By default it is the only layer.
  std::optional<std::string> layer;
  /// The limit on the size of the file, after decompression.
  std::uint64_t max_bytes = std::uint64_t{1} << 31;
  /// The limit on the segments of a chip's flattened layer.
  std::uint64_t max_segments = 1'000'000'000;
  /// For a table: the name of the column that holds the geometry; by default the first that does.
  std::optional<std::string> geometry = {};
  /// Whether GDAL is loaded for a format that needs it. Otherwise such a file is refused.
  bool uses_gdal = true;
};

/// The shapes of a job. A file is read once, when it is first needed; copies share the result.
class Input {
 public:
  /// Any format that the command reads. "-" is standard input.
  static Input file(const std::string& path, const Read_options& options = {});

  /// Shapes that are in memory already.
  explicit Input(std::vector<Shape> shapes);

  /// All shapes, in the file's units; for a chip, microns.
  std::vector<Shape> shapes() const;

 private:
  friend class detail::Input_state;

  Input(const std::string& path, const Read_options& options);

  std::shared_ptr<detail::Input_state> state_;
};

}  // namespace orthosdg::engine
