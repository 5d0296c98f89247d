#include "engine/tiling/plan.h"

#include <orthosdg/geometry/resolution.h>

#include "store/parallel.h"
#include "store/tile_splitter.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <numeric>

namespace orthosdg::detail {
namespace {

/// Even the smallest tile has a halo. This allowance matters only if tiny tiles were asked for.
constexpr std::size_t segments_around_a_tile = 200;

/// A test of a box takes about a thousandth of the time that a job spends on a segment. Real inputs
/// need 5 to 110 for each segment, and get this many times Plan_limits::most_repetition.
constexpr std::size_t tests_for_each_segment = 48;

/// Whether each of a few tiles from all over the input needs far more than its share of the budget.
/// That tells at a small part of the cost that all of them together would run out.
template <class Halo_of>
bool are_samples_entangled(std::size_t tile_count, std::size_t all_tests, const Reporter& reporter,
                           const Halo_of& halo_of) {
  constexpr std::size_t samples = 3;
  constexpr std::size_t shares_for_a_sample = 2;
  if (tile_count <= 2 * samples * shares_for_a_sample) return false;
  for (std::size_t i = 1; i <= samples; ++i) {
    try {
      Budget own(shares_for_a_sample * all_tests / tile_count, reporter);
      halo_of(i * tile_count / (samples + 1), own);
      return false;
    } catch (const Too_entangled&) {
      continue;
    }
  }
  return true;
}

Plan try_plan(const Outline_index& index, const Workspace& workspace, const Tile_layout& layout,
              std::size_t tile_segments, const Plan_limits& limits, std::size_t all_tests,
              const Reporter& reporter) {
  const Shape_store& shapes = index.shapes();
  Plan plan = {{}, batches_of(index, tile_segments)};
  for (const Box& box : tile_boxes(shapes, workspace, layout, tile_segments))
    plan.tiles.push_back({box, reach_of(box, workspace, layout, &index), {}});
  const auto halo_of = [&](std::size_t tile, Budget& budget) {
    return limits.find_halo(index, plan.tiles[tile].reach, layout.certainty, slack_in(workspace),
                            budget);
  };
  Budget tests(all_tests, reporter);
  Budget held_segments(limits.most_repetition * shapes.segment_count() +
                       segments_around_a_tile * plan.tiles.size());
  std::mutex mutex;
  std::atomic<std::size_t> done = 0;
  const auto plan_tile = [&](std::size_t i) {
    Tile& tile = plan.tiles[i];
    const Halo halo = halo_of(i, tests);
    std::vector<std::size_t> batches;
    tile.selection = selection_for(index, tile.reach, halo, [&](Index path) {
      const Index shape = shapes.paths()[path].shape();
      if (batches.empty() || !plan.batches[batches.back()].holds(shape))
        batches.push_back(plan.batch_of(shape));
    });
    held_segments.spend(tile.selection->segment_count);
    reporter.report("planning the tiles", ++done, plan.tiles.size());
    const std::lock_guard lock(mutex);
    for (const std::size_t batch : batches)
      plan.batches[batch].tiles_needed = std::max(plan.batches[batch].tiles_needed, i + 1);
  };
  for_each_in_parallel(1 + plan.tiles.size(), [&](std::size_t task) {
    if (task > 0) return plan_tile(task - 1);
    if (are_samples_entangled(plan.tiles.size(), all_tests, reporter, halo_of)) tests.exhaust();
  });
  return plan;
}

}  // namespace

std::vector<Batch> batches_of(const Outline_index& index, std::size_t tile_segments) {
  const Shape_store& shapes = index.shapes();
  std::vector<double> sizes(shapes.paths().size());
  for (const Outline_index::Entry& entry : index.entries())
    sizes[entry.item] = entry.box.width() + entry.box.height();
  const double total_size = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  std::vector<Batch> batches = {{0, 0, 0}};
  double held = 0;
  Index last_shape = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const Stored_path& path = shapes.paths()[i];
    if (held >= static_cast<double>(tile_segments) && path.shape() != last_shape) {
      batches.back().last = path.shape();
      batches.push_back({path.shape(), 0, 0});
      held = 0;
    }
    held += path.segment_count();
    if (sizes[i] > 0) held += sizes[i] / total_size * static_cast<double>(shapes.segment_count());
    last_shape = path.shape();
  }
  batches.back().last = static_cast<Index>(shapes.size());
  return batches;
}

Plan plan_of_one_piece(const Shape_store& shapes) {
  return {{{whole_plane, whole_plane, std::nullopt}}, {{0, static_cast<Index>(shapes.size()), 1}}};
}

Plan plan_of_lone_shapes(const Shape_store& shapes, std::size_t tile_segments) {
  Plan plan;
  Index first = 0;
  const auto end_tile = [&](Index last) {
    plan.tiles.push_back(
        {whole_plane, whole_plane, {}, Batch{std::exchange(first, last), last, 0}});
  };
  std::size_t held = 0;
  Index last_shape = 0;
  for (const Stored_path& path : shapes.paths()) {
    if (held >= tile_segments && path.shape() != last_shape) {
      end_tile(path.shape());
      held = 0;
    }
    held += path.segment_count();
    last_shape = path.shape();
  }
  end_tile(static_cast<Index>(shapes.size()));
  return plan;
}

std::size_t Plan::batch_of(Index shape) const {
  const auto after = std::partition_point(batches.begin(), batches.end(),
                                          [&](const Batch& batch) { return batch.first <= shape; });
  return static_cast<std::size_t>(after - batches.begin()) - 1;
}

bool is_worth_tiling(const Shape_store& shapes, std::size_t tile_segments) {
  // The search for a tile's halo squares distances, also of discs far larger than the input.
  constexpr double largest_size = 1e50;
  constexpr double least_size = 1e-50;
  const Box& extent = shapes.extent();
  return shapes.segment_count() / 2 >= tile_segments && magnitude(extent) < largest_size &&
         std::max(extent.width(), extent.height()) > least_size;
}

std::vector<Box> tile_boxes(const Shape_store& shapes, const Workspace& workspace,
                            const Tile_layout& layout, std::size_t tile_segments) {
  // An even number keeps two threads busy to the end.
  const auto count_for = [&](std::size_t segments) {
    return std::max<std::size_t>(1, (segments / tile_segments + 1) / 2 * 2);
  };
  const std::size_t wanted = count_for(shapes.segment_count()) * samples_for_each_tile;
  const double stride = static_cast<double>(shapes.segment_count()) / static_cast<double>(wanted);
  std::vector<Segment> samples;
  std::size_t drawn = 0;
  visit_samples(shapes, stride, [&](Index /*shape*/, Segment segment) {
    ++drawn;
    // A seam passes between two samples, and must not find room for that within one wall.
    if (layout.is_for_user)
      segment = {workspace.without_noise(workspace.to_user(segment.from)),
                 workspace.without_noise(workspace.to_user(segment.to))};
    if (may_meet(layout.domain, segment.from, segment.to))
      samples.push_back({clamped(segment.from, layout.domain), clamped(segment.to, layout.domain)});
  });
  const std::size_t count =
      count_for(drawn == 0 ? 0 : shapes.segment_count() * samples.size() / drawn);
  return split_into_tiles(samples, count, layout.domain, [&](double at) {
    return layout.grid == 0 ? at : std::round(at / layout.grid) * layout.grid;
  });
}

double slack_in(const Workspace& workspace) { return 8 * workspace.resolution(); }

Box reach_of(const Box& box, const Workspace& workspace, const Tile_layout& layout,
             const Outline_index* shapes) {
  const double margin =
      layout.margin + slack_in(workspace) + vertex_margin * magnitude(workspace.extent());
  return layout.is_for_user ? workspace.box_for(box, margin, shapes) : box.grown(margin);
}

std::optional<Plan> plan_tiles(const Outline_index& index, const Workspace& workspace,
                               const Tile_layout& layout, std::size_t tile_segments,
                               const Plan_limits& limits, const Reporter& reporter) {
  const std::size_t segments = index.shapes().segment_count();
  // Each try has a quarter of the budget of the one before, so that all together cost little.
  std::size_t budget = limits.most_repetition * tests_for_each_segment * segments;
  for (; is_worth_tiling(index.shapes(), tile_segments); tile_segments *= 8, budget /= 4) {
    try {
      const std::size_t tests = budget + 256 * segments_around_a_tile * (segments / tile_segments);
      return try_plan(index, workspace, layout, tile_segments, limits, tests, reporter);
    } catch (const Too_entangled&) {
      continue;
    }
  }
  return {};
}

}  // namespace orthosdg::detail
