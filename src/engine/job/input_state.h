#pragma once

#include <orthosdg/engine/input.h>
#include <orthosdg/engine/shape_table.h>
#include <orthosdg/engine/summary.h>

#include "engine/coordinates/statistics.h"
#include "format/source.h"
#include "store/shape_block.h"

#include <functional>
#include <mutex>
#include <optional>

namespace orthosdg::detail {

/// What an engine::Input holds. Jobs on several threads may share it.
class Input_state {
 public:
  static constexpr const char* in_memory = "<shapes>";

  explicit Input_state(io::Source_options options) : options_(std::move(options)) {}
  /// The name is for messages.
  explicit Input_state(io::Layout layout, const std::string& name = in_memory);

  /// Given the file that the layout came from, the input keeps its name and its format.
  static engine::Input input_of(io::Layout layout, Input_state* origin = nullptr);

  static Input_state& of(const engine::Input& input) { return *input.state_; }

  const io::Source_options& options() const { return options_; }
  std::string name() const { return io::display_name(options_.path); }

  /// Null for shapes that came from memory.
  const io::Format* format();
  /// Null unless the file holds a chip.
  const io::Library* library();
  /// Null unless GDAL reads the file.
  const io::Gis_file* gis_file();
  /// Throws engine::Error if the shapes are in more than one CRS.
  const io::Layout& layout(const std::function<void(double)>& progress = {});
  const io::Layout& layout_in_any_crs(const std::function<void(double)>& progress = {});
  /// Calls visit(layout). A text file that no job has read yet is read without its properties.
  void visit_geometry(const std::function<void(const io::Layout&)>& visit);

 private:
  /// Call it with the mutex held.
  void open();

  std::mutex mutex_;
  io::Source_options options_;
  std::optional<io::Source> source_;
  const io::Format* format_ = nullptr;
  std::optional<io::Layout> layout_;
};

/// Throws std::invalid_argument if the paths do not fit the points.
Shape_block block_of(const engine::Shape_table& table);

/// These two throw engine::Error for a text that cannot name a layer.
io::Layer_choice parse_layer(const std::string& text, const std::string& option);
io::Source_options source_options(const std::string& path, const engine::Read_options& options);

}  // namespace orthosdg::detail
