#include "cluster/packets.h"
#include "cluster/shape_request.h"
#include "engine/coordinates/median_search.h"
#include "engine/coordinates/statistics.h"
#include "engine/job/input_state.h"
#include "layout/decimal_grid.h"
#include "store/tile_splitter.h"

#include <set>

namespace orthosdg::detail::cluster {

Packet block_of_table(const engine::Shape_table& table) { return packed(block_of(table)); }

Packet renumbered(const Packet& block, const std::vector<Index>& numbers) {
  auto shapes = unpacked<Shape_block>(block);
  for (Shape_block::Path& path : shapes.paths) path.shape = numbers.at(path.shape);
  return packed(shapes);
}

Packet joined_blocks(const Packets& blocks) {
  return packed(block_of(store_of_blocks(all_unpacked<Shape_block>(blocks))));
}

std::pair<Box, std::size_t> measures(const Packet& block) {
  const Shape_store shapes = store_of(unpacked<Shape_block>(block));
  return {shapes.extent(), shapes.segment_count()};
}

std::vector<Point> corners(const Packet& block, bool is_geographic) {
  const Shape_store shapes = store_of(unpacked<Shape_block>(block));
  if (shapes.extent().is_empty()) return {};
  if (is_geographic) return extent_on_globe(shapes, {}).corners();
  return {shapes.extent().low, shapes.extent().high};
}

Packet samples(const Packet& block, double stride) {
  const Shape_store shapes = on_this_thread(
      [&] { return without_empty_polygons(store_of(unpacked<Shape_block>(block))); });
  Shape_block lines;
  lines.soundness = shapes.soundness();
  visit_samples(shapes, stride, [&](Index shape, const Segment& segment) {
    const std::array ends = {segment.from, segment.to};
    lines.add({ends.data(), ends.size(), shape, Stored_path::Kind::line});
  });
  return packed(lines);
}

std::vector<Index> batches_in(const Packet& block, Index batch_size) {
  std::set<Index> batches;
  for (const Shape_block::Path& path : unpacked<Shape_block>(block).paths)
    batches.insert(batches.end(), path.shape / batch_size);
  return {batches.begin(), batches.end()};
}

Packet decimal_grid(const Packet& block) {
  io::Decimal_grid grid;
  grid.include(unpacked<Shape_block>(block).points);
  return packed(grid);
}

Packet units_of(const Packets& grids) {
  io::Decimal_grid all;
  for (const Packet& grid : grids) all.include(unpacked<io::Decimal_grid>(grid));
  return packed(all.units());
}

double to_user(const Packet& units, double x) { return unpacked<io::Units>(units).to_user(x); }

static Median_search search_of(const std::optional<Packet>& search) {
  return search ? unpacked<Median_search>(*search) : Median_search();
}

Packet tally_lengths(const Packet& block, const std::optional<Packet>& search) {
  return packed(search_of(search).tally(store_of(unpacked<Shape_block>(block)).paths()));
}

std::pair<std::optional<Packet>, std::optional<double>> narrowed(
    const std::optional<Packet>& search, const Packets& tallies) {
  Median_search next = search_of(search);
  next.narrow(all_unpacked<Median_search::Tally>(tallies));
  if (next.is_done()) return {std::nullopt, next.median()};
  return {packed(next), std::nullopt};
}

std::vector<std::size_t> concerned(const Packet& request, const std::vector<Box>& extents) {
  const auto asked = unpacked<Shape_request>(request);
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < extents.size(); ++i) {
    if (asked.concerns(extents[i])) places.push_back(i);
  }
  return places;
}

Packet selected(const Packet& request, const Packet& block) {
  return packed(unpacked<Shape_request>(request).selected_from(unpacked<Shape_block>(block)));
}

}  // namespace orthosdg::detail::cluster
