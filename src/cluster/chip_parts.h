// A chip's layer, merged box by box in several processes.
#pragma once

#include "format/source.h"
#include "layout/flat_layer.h"
#include "layout/shape_assembler.h"
#include "store/shape_block.h"

#include <orthosdg/engine/summary.h>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// What is known of the layer in one box.
struct Chip_part {
  /// The shapes that are complete, numbered from 0.
  Shape_block shapes;
  /// By shape, increasing. A shape's number in the layer is the rank of its key among all.
  std::vector<std::uint64_t> keys;
  io::Loose_outline loose;
};

/// Holds the file's hierarchy, but no flat layer. Threads may share it. Members throw
/// engine::Error.
class Chip_layer {
 public:
  explicit Chip_layer(const io::Source_options& options);

  const io::Units& units() const { return units_; }
  /// Before merging.
  double segments() const { return flat_->segments(); }
  bool is_manhattan() const { return flat_->is_manhattan(); }
  std::vector<engine::Warning> warnings() const;

  /// They cover the plane, and come of cutting it in two again and again.
  const std::vector<Box>& tiles() const { return tiles_; }

  /// The tiles must fill a box.
  Chip_part merged(const std::vector<Box>& tiles) const;

 private:
  std::string path_;
  io::Source source_;
  std::optional<io::Flat_layer> flat_;
  io::Units units_;
  std::vector<Box> tiles_;
};

/// What two boxes that share a whole side complete together.
Chip_part joined_parts(io::Loose_outline first, const io::Loose_outline& second, bool is_manhattan);

}  // namespace orthosdg::detail
