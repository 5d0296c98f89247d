// A chip's layer, merged box by box in several processes.
#include "cluster/packets.h"
#include "engine/job/input_state.h"
#include "layout/flattener.h"
#include "layout/shape_assembler.h"

#include <utility>

namespace orthosdg::detail::cluster {

static Chip_part part_of(const Shape_store& shapes, const io::Loose_outline& loose) {
  Chip_part part = {packed(block_of(shapes)), {}, loose.is_empty(), packed(loose)};
  for (const Stored_path& ring : shapes.paths()) {
    if (ring.shape() == part.keys.size())
      part.keys.push_back(io::sort_key(ring, shapes.soundness() == Soundness::merged_manhattan));
  }
  return part;
}

struct Chip::State {
  explicit State(const io::Source_options& options) : path(options.path), source(options) {
    if (!source.is_library())
      throw io::Content_error::anywhere(
          "a cluster reads GDSII, OASIS and GeoParquet, but this is " +
          std::string(source.format().name));
    flat.emplace(
        io::Derived_layer::chosen(source.library(), options.cell, options.layer, options.limits));
    tiles = io::merge_tiles(*flat, options.limits);
  }

  std::string path;
  io::Source source;
  std::optional<io::Derived_layer> flat;
  std::vector<Box> tiles;
};

Chip::Chip(const std::string& path, const engine::Read_options& options)
    : state_(io::naming_the_file(path, [&] {
        return on_this_thread(
            [&] { return std::make_shared<State>(source_options(path, options)); });
      })) {}

Packet Chip::units() const {
  return packed(io::Units::grid(state_->source.library().steps_per_micron));
}
double Chip::segments() const { return state_->flat->segments(); }
bool Chip::is_manhattan() const { return state_->flat->is_manhattan(); }
std::vector<Box> Chip::tiles() const { return state_->tiles; }

std::vector<engine::Warning> Chip::warnings() const {
  return io::in_file(state_->path, state_->flat->warnings());
}

Chip_part Chip::merged(const std::vector<Box>& tiles) const {
  io::Loose_outline loose;
  const Shape_store shapes = io::naming_the_file(state_->path, [&] {
    return on_this_thread([&] { return io::merged_shapes(*state_->flat, tiles, loose, {}); });
  });
  return part_of(shapes, loose);
}

Chip_part joined_parts(const Packet& first, const Packet& second, bool is_manhattan) {
  auto loose = unpacked<io::Loose_outline>(first);
  const auto more = unpacked<io::Loose_outline>(second);
  loose.chains.insert(loose.chains.end(), more.chains.begin(), more.chains.end());
  loose.rings.insert(loose.rings.end(), more.rings.begin(), more.rings.end());
  const Shape_store shapes =
      on_this_thread([&] { return io::assembled_shapes({}, is_manhattan, loose); });
  return part_of(shapes, loose);
}

}  // namespace orthosdg::detail::cluster
