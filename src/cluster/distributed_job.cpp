// A Job, spread over a cluster. Each region is a Job of the shapes that it holds; the steps that
// need no shapes, such as reduce and the summary, use a Job without any.
#include "cluster/edge_zones.h"
#include "cluster/packets.h"
#include "cluster/shape_request.h"
#include "engine/globe/degree_workspace.h"
#include "engine/job/boundary.h"
#include "engine/job/job.h"
#include "engine/verbs/verbs.h"

#include <orthosdg/engine/option_table.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail::cluster {
namespace {

const Verb_kind& verb_named(const std::string& name) {
  if (name == "cells") return cells_verb;
  if (name == "borders") return borders_verb;
  if (name == "critical_area") return critical_area_verb;
  throw engine::Error("a cluster cannot run " + name);
}

Statistics engine_statistics(const Input_statistics& known, bool is_geographic) {
  Statistics statistics = {
      unpacked<io::Units>(known.units), "", known.angles.has_value(), false, {}};
  if (known.angles) {
    statistics.body = {known.angles->radius, known.angles->flattening};
    statistics.other_angles = known.angles->other_angles;
  }
  if (is_geographic) require_degrees(statistics, known.name);
  statistics.median_length = known.median_length;
  statistics.placed_extent = known.placed_extent;
  for (const Point corner : known.corners) {
    statistics.extent.include(statistics.units.from_user(corner));
    if (is_geographic) statistics.on_globe.include(corner, 0);
  }
  return statistics;
}

/// An Outcome, with its partial result packed.
struct Packed_outcome {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.partial, self.graphs);
  }

  std::string partial;
  Graph_totals graphs;
};

/// Where the shapes can lie that matter within `reach`. The search has no budget, since a region
/// cannot grow as a tile does. If it gives up all the same, the zones cover the plane.
std::vector<Zone> zones_around(const Outline_index& index, const Box& reach, Certainty certainty,
                               double slack) {
  Budget unlimited(std::size_t{1} << 62);
  try {
    return find_halo(index, reach, certainty, slack, unlimited).zones;
  } catch (const Too_entangled&) {
    const Point centre = centre_of(reach);
    return {Zone::beyond(centre, {1, 0}), Zone::beyond(centre, {-1, 0}),
            Zone::beyond(centre, {0, 1}), Zone::beyond(centre, {0, -1})};
  }
}

}  // namespace

struct Distributed_job::State {
  State(const std::string& verb, engine::Options chosen, const Input_statistics& known)
      : options(std::move(chosen)),
        statistics(engine_statistics(known, options.geographic)),
        boundary(boundary_of(options, statistics)),
        setting{verb_named(verb), known.name, options, boundary,
                reporter,         true,       {},      known.least_spacing.value_or(HUGE_VAL)},
        job(setting, {setting.workspace_for(statistics), {}}) {}

  /// Returns step(job) for the job of one region.
  template <class Step>
  auto in_region(const Box& region, const Packets& held, const Step& step) const {
    return on_this_thread([&] {
      std::vector<Shape_block> blocks = all_unpacked<Shape_block>(held);
      if (options.geographic) {
        // Only now are the corners of all neighbours known that an edge must pass through.
        for (Shape_block& block : blocks) block = Shape_block(std::move(block.unprojected.at(0)));
      }
      Job own(
          setting,
          {job.context().held_workspace, workspace().placed(store_of_blocks(std::move(blocks)))},
          region);
      return step(own);
    });
  }

  Shape_block in_units(const Packet& packet) const {
    auto block = unpacked<Shape_block>(packet);
    for (Point& p : block.points) p = statistics.units.from_user(p);
    return block;
  }

  const Workspace& workspace() const { return job.context().workspace; }
  const Tile_layout& layout() const { return job.demands().tiles.value(); }

  /// Most of a halo is thin, and with this margin needs no request of its own.
  Box first_box(const Box& region) const {
    constexpr double margin = 1.0 / 64;
    if (workspace().is_endless()) return whole_plane;
    const Box reach = reach_of(region, workspace(), layout(), nullptr);
    return reach.grown(margin * std::min(reach.width(), reach.height()));
  }

  engine::Options options;
  Statistics statistics;
  std::vector<Polygon> boundary;
  Reporter reporter{options.progress};
  Job_setting setting;
  /// For the steps that need no shapes.
  Job job;
};

Distributed_job::Distributed_job(const std::string& verb, const engine::Options& options,
                                 const Input_statistics& statistics) {
  check_options(options);
  state_ = std::make_shared<State>(verb, options, statistics);
}

Packet Distributed_job::unrolled(const Packet& block) const {
  return packed(block_of(state_->workspace().unrolled(store_of(state_->in_units(block)))));
}

Packet Distributed_job::placed(const Packet& block) const {
  Shape_block shapes = state_->in_units(block);
  if (!state_->options.geographic) return packed(shapes);
  Shape_block projected =
      block_of(on_this_thread([&] { return state_->workspace().placed(store_of(shapes)); }));
  projected.unprojected.push_back(std::move(shapes));
  return packed(projected);
}

Packet Distributed_job::figures(const Packet& block) const {
  return on_this_thread([&] {
    const auto shapes = unpacked<Shape_block>(block);
    return packed(state_->options.geographic
                      ? figures_on_globe(store_of(shapes.unprojected.at(0)), state_->statistics)
                      : figures_of(store_of(shapes), state_->statistics.units));
  });
}

std::vector<Box> Distributed_job::regions(const Packet& samples, std::size_t count) const {
  const Shape_store segments = store_of(unpacked<Shape_block>(samples));
  if (state_->workspace().is_endless() || !is_worth_tiling(segments, 1))
    return {state_->layout().domain};
  return tile_boxes(
      segments, state_->workspace(), state_->layout(),
      std::max<std::size_t>(1, segments.segment_count() / std::max<std::size_t>(1, count)));
}

Packet Distributed_job::first_request(const Box& region) const {
  return packed(Shape_request{state_->first_box(region)});
}

Packet Distributed_job::next_request(const Box& region, const Packets& held,
                                     const Packet& samples) const {
  Shape_request request = {state_->first_box(region), false};
  if (state_->workspace().is_endless()) return packed(request);
  std::vector<Shape_block> blocks = all_unpacked<Shape_block>(held);
  std::vector<Shape_block> unprojected;
  for (Shape_block& block : blocks) {
    if (!block.unprojected.empty()) unprojected.push_back(std::move(block.unprojected[0]));
    std::vector<Stored_path> paths;
    block.visit_paths([&](const Stored_path& path) { paths.push_back(path); });
    visit_shapes(paths, [&](Range<Stored_path> own, const Box& span) {
      if (!meet(request.box, span)) request.held_beyond_box.push_back(own[0].shape());
    });
  }
  std::sort(request.held_beyond_box.begin(), request.held_beyond_box.end());
  // The samples keep a disc that faces a void from taking in all that lies across it.
  blocks.push_back(unpacked<Shape_block>(samples));
  const Workspace& workspace = state_->workspace();
  const std::vector<Zone> zones = on_this_thread([&] {
    const Outline_index index(without_empty_polygons(store_of_blocks(std::move(blocks))));
    const Box reach = reach_of(region, workspace, state_->layout(), &index);
    std::vector<Zone> halo =
        zones_around(index, reach, state_->layout().certainty, slack_in(workspace));
    const std::vector<Zone> along_edges = zones_along_edges(unprojected, workspace, reach, halo);
    halo.insert(halo.end(), along_edges.begin(), along_edges.end());
    return halo;
  });
  for (const Zone& zone : zones) {
    const Box span = shared_by(zone.bounds(), workspace.extent());
    if (!span.is_empty() && !encloses(request.box, span)) request.zones.push_back(zone);
  }
  return packed(request);
}

bool Distributed_job::needs_spacing() const { return state_->job.needs_spacing(); }

std::optional<double> Distributed_job::least_spacing(const Box& region, const Packets& held) const {
  const double least =
      state_->in_region(region, held, [](Job& job) { return job.least_spacing(); });
  return least == HUGE_VAL ? std::nullopt : std::optional(least);
}

std::pair<std::map<std::size_t, Packet>, Packet> Distributed_job::map(const Box& region,
                                                                      const Packets& held,
                                                                      Index batch_size) const {
  const Outcome all = state_->in_region(region, held, [](Job& job) {
    Outcome outcome = job.first_outcome();
    std::vector<Index> overlapping;  // No verb of a cluster treats them differently.
    for (const Tile& tile : job.plan().tiles) outcome.add(job.map(tile, overlapping));
    return outcome;
  });
  std::map<std::size_t, Packet> by_batch;
  for (auto& [batch, part] :
       all.partial->take_by_batch([&](Index shape) { return shape / batch_size; }))
    by_batch[batch] = {std::exchange(part, nullptr)->bytes()};
  return {std::move(by_batch), packed(Packed_outcome{all.partial->bytes(), all.graphs})};
}

Packet Distributed_job::reduce(Index first, Index last, const Packets& partials,
                               const engine::Output& output) const {
  const Job& job = state_->job;
  Outcome all = {job.verb().empty_partial()};
  for (const Packet& partial : partials) all.add({job.verb().partial_of_bytes(partial.bytes)});
  Destination destination(output, state_->setting.kind.content, {});
  destination.deliver(destination.prepare(job.reduce({first, last}, all)));
  return packed(Packed_outcome{all.partial->bytes(), all.graphs});
}

engine::Summary Distributed_job::summary(const Packets& sums, const Packets& figures,
                                         Index shape_count, std::vector<engine::Warning> file_flaws,
                                         const engine::Output& output) const {
  const Job& job = state_->job;
  Outcome all = job.first_outcome();
  for (const auto& [partial, graphs] : all_unpacked<Packed_outcome>(sums))
    all.add({job.verb().partial_of_bytes(partial), graphs});
  Input_figures input = figures_of(Shape_store(), state_->workspace().length_units());
  for (const Packet& part : figures) input.add(unpacked<Input_figures>(part));
  input.shapes = shape_count;  // A block knows only the numbers of its own shapes.
  Destination destination(output, state_->setting.kind.content, {});
  return job.summary(all, input, std::move(file_flaws), nullptr, destination);
}

}  // namespace orthosdg::detail::cluster
