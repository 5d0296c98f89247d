#include "cluster/chip_parts.h"

#include "layout/flattener.h"
#include "layout/hierarchy.h"

#include <utility>

namespace orthosdg::detail {
namespace {

Chip_part part_of(const Shape_store& shapes, io::Loose_outline loose) {
  Chip_part part = {block_of(shapes), {}, std::move(loose)};
  for (const Stored_path& ring : shapes.paths()) {
    if (ring.shape() == part.keys.size())
      part.keys.push_back(io::sort_key(ring, shapes.soundness() == Soundness::merged_manhattan));
  }
  return part;
}

}  // namespace

Chip_layer::Chip_layer(const io::Source_options& options) : path_(options.path), source_(options) {
  io::naming_the_file(path_, [&] {
    if (!source_.is_library())
      throw io::Content_error::anywhere(
          "a cluster reads GDSII, OASIS and GeoParquet, but this is " +
          std::string(source_.format().name));
    const io::Library& library = source_.library();
    const std::string cell = io::choose_cell(library, options.cell);
    const io::Layer layer =
        io::choose_layer(io::layers_of(io::cells_below(library, cell)), options.layer);
    flat_.emplace(library, cell, layer, options.limits);
    tiles_ = io::merge_tiles(*flat_, cell, layer, options.limits);
    units_ = io::Units::grid(library.steps_per_micron);
  });
}

std::vector<engine::Warning> Chip_layer::warnings() const {
  return io::in_file(path_, flat_->warnings());
}

Chip_part Chip_layer::merged(const std::vector<Box>& tiles) const {
  return io::naming_the_file(path_, [&] {
    io::Loose_outline loose;
    const Shape_store shapes = io::merged_shapes(*flat_, tiles, loose, {});
    return part_of(shapes, std::move(loose));
  });
}

Chip_part joined_parts(io::Loose_outline first, const io::Loose_outline& second,
                       bool is_manhattan) {
  first.chains.insert(first.chains.end(), second.chains.begin(), second.chains.end());
  first.rings.insert(first.rings.end(), second.rings.begin(), second.rings.end());
  const Shape_store shapes = io::assembled_shapes({}, is_manhattan, first);
  return part_of(shapes, std::move(first));
}

}  // namespace orthosdg::detail
