#include "layout/flattener.h"

#include <orthosdg/geometry/segment.h>

#include "layout/crossing_estimate.h"
#include "layout/errors.h"
#include "layout/manhattan_merger.h"
#include "layout/ring_merger.h"
#include "store/parallel.h"
#include "store/tile_splitter.h"

#include <atomic>
#include <cmath>

namespace orthosdg::detail::io {
namespace {

/// Where rounding can reach from an edge, in grid steps.
constexpr double rounding_reach = 4;

/// The tile's rings, and those that can bend its oblique edges outside.
std::vector<Operand_ring> rings_for_oblique_tile(const Derived_layer& layer, const Box& tile,
                                                 const std::vector<Segment>& leaving_edges) {
  std::vector<Box_tree::Entry> entries;
  entries.reserve(leaving_edges.size());
  for (const auto& [from, to] : leaving_edges)
    entries.push_back({box_between(from, to), static_cast<Index>(entries.size())});
  const Box_tree index(std::move(entries));
  const auto matters = [&](const Box& box) {
    const Box near = box.grown(rounding_reach);
    bool is_met = meet(near, tile);
    index.visit_passing([&](const Box& other) { return !is_met && meet(near, other); },
                        [&](const Box_tree::Entry& edge) {
                          const auto& [from, to] = leaving_edges[edge.item];
                          is_met = may_meet(near, from, to);
                        });
    return is_met;
  };
  std::vector<Operand_ring> rings;
  layer.visit_rings(matters, [&](const Ring& ring, Index operand) {
    rings.push_back({ring, operand});
  });
  return rings;
}

Merged_part merge_tile(const Derived_layer& layer, const Box& tile) {
  Manhattan_merger merger(tile, layer.formula());
  bool has_oblique_edges = false;
  std::vector<Segment> leaving_edges;
  const Box near = tile.grown(rounding_reach);
  const Box well_inside = tile.grown(-rounding_reach);
  const auto take = [&, is_all_manhattan = layer.is_manhattan()](const Ring& ring, Index operand) {
    if (is_all_manhattan || is_manhattan(ring)) return merger.add(ring, operand);
    has_oblique_edges = true;
    visit_segments(ring, Path_role::outer_ring, [&](Point from, Point to) {
      if (from.x != to.x && from.y != to.y && may_meet(near, from, to) &&
          !(well_inside.contains(from) && well_inside.contains(to)))
        leaving_edges.push_back({from, to});
    });
  };
  layer.visit_rings([&](const Box& box) { return meet(box, near); }, take);
  return has_oblique_edges ? merge_oblique(rings_for_oblique_tile(layer, tile, leaving_edges),
                                           layer.formula(), tile)
                           : std::move(merger).finish();
}

/// An oblique edge is merged whole, with all that touches it, in each tile that it passes.
bool are_shared_widely(const std::vector<Segment>& sample, const std::vector<Box>& tiles) {
  const auto tree = Box_tree::sorted(tiles.size(), [&](Index i) { return tiles[i]; });
  std::size_t repeats = 0;
  for (const Segment& edge : sample) {
    if (edge.from.x == edge.to.x || edge.from.y == edge.to.y) continue;
    tree.visit_passing([&](const Box& box) { return may_meet(box, edge.from, edge.to); },
                       [&](const Box_tree::Entry& /*tile*/) { ++repeats; });
    --repeats;
  }
  return 2 * repeats > sample.size();
}

}  // namespace

std::vector<Box> merge_tiles(const Derived_layer& flat, const Limits& limits) {
  const double segments = flat.segments();
  if (segments > static_cast<double>(limits.flattened_segments))
    throw Content_error::anywhere("layer " + flat.name() + " of cell " + in_quotes(flat.cell()) +
                                  " flattens to " + number_text(segments) + " segments, over " +
                                  segment_limit_advice(limits));
  const double crossings =
      least_crossings(flat.sample(segments > few_edges ? crossing_sample_size : 0), segments);
  check_crossings(crossings, limits);
  auto count = static_cast<std::size_t>((segments + crossings) /
                                        static_cast<double>(limits.merge_tile_segments));
  for (; count >= 2; count /= 4) {
    const std::vector<Segment> sample = flat.sample(count * samples_for_each_tile / 4);
    std::vector<Box> tiles = split_into_tiles(sample, count, whole_plane,
                                              [](double at) { return std::floor(at) + 0.5; });
    if (flat.is_manhattan() || !are_shared_widely(sample, tiles)) return tiles;
  }
  return {whole_plane};
}

Shape_store merged_shapes(const Derived_layer& layer, const std::vector<Box>& tiles,
                          Loose_outline& loose, const std::function<void(double)>& progress) {
  std::vector<Merged_part> parts(tiles.size());
  std::atomic<std::size_t> done = 0;
  for_each_in_parallel(tiles.size(), [&](std::size_t i) {
    parts[i] = merge_tile(layer, tiles[i]);
    parts[i].points.shrink_to_fit();
    if (progress) progress(static_cast<double>(++done) / static_cast<double>(tiles.size()));
  });
  return assembled_shapes(std::move(parts), layer.is_manhattan(), loose);
}

Layout flatten_layer(const Library& library, const Derived_layer& flat, const Limits& limits,
                     const std::function<void(double)>& progress) {
  const std::vector<Box> tiles = merge_tiles(flat, limits);
  Loose_outline loose;
  Shape_store shapes = merged_shapes(flat, tiles, loose, progress);
  // Repeated rounding can reach further than a tile looks. Its chains then do not fit the next's.
  if (!loose.is_empty() && tiles.size() > 1)
    shapes = merged_shapes(flat, {whole_plane}, loose = {}, progress);
  if (!loose.is_empty()) throw unmergeable_layer();
  Layout layout;
  layout.shapes = shapes;
  layout.units = Units::grid(library.steps_per_micron);
  layout.cell_name = flat.cell();
  layout.layer_name = flat.name();
  layout.warnings = flat.warnings();
  layout.notes = flat.notes();
  return layout;
}

}  // namespace orthosdg::detail::io
