#include "cluster/distributed_job.h"

#include "engine/job/job_steps.h"
#include "engine/job/pipeline.h"
#include "engine/job/warnings.h"
#include "store/archive.h"
#include "store/tile_splitter.h"

#include <orthosdg/engine/option_table.h>
#include <algorithm>
#include <numeric>
#include <utility>

namespace orthosdg::detail {
namespace {

const Verb_kind& spread_verb(std::string_view name) {
  if (name == "cells") return cells_verb;
  if (name == "borders") return borders_verb;
  if (name == "critical_area") return critical_area_verb;
  throw engine::Error("a cluster cannot run " + std::string(name));
}

io::Layout stand_in_for(const Survey& survey) {
  Shape corners;
  for (const Point p : survey.corners)
    corners.points.push_back({survey.units.from_user(p.x), survey.units.from_user(p.y)});
  io::Layout layout;
  layout.shapes = Shape_store({std::move(corners)});
  layout.units = survey.units;

  layout.has_geographic_crs = survey.has_geographic_crs;
  return layout;
}

Shape_store shapes_with_ground(std::vector<Shape_block> blocks) {
  Shape_store shapes = store_of_blocks(std::move(blocks));
  leave_out_empty_polygons(shapes);
  return shapes;
}

/// Its search is not limited, since a region cannot grow as a tile does.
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
  State(std::string_view verb_name, engine::Options chosen, const Survey& survey)
      : kind(spread_verb(verb_name)),
        options(std::move(chosen)),
        whole(survey.whole),
        layout(stand_in_for(survey)),
        boundary(boundary_of(options, layout)),
        workspace(layout, options, boundary, kind.default_box, &whole),
        reporter(options.progress),
        job{survey.name, options, workspace, boundary, reporter, true, {}},
        verb(kind.make(job)) {
    job.needs = verb->needs();
    check_box(job);
    verb->prepare();
    verb->take_spacing(whole.least_spacing.value_or(HUGE_VAL));
  }

  /// Calls take(parcel) for each tile of the region.
  template <class Take>
  Totals run_region(const Box& region, std::vector<Shape_block> held, const Pass& pass,
                    const Take& take) const {
    Job own = job;
    if (workspace.is_geographic()) {
      // Only now are the corners of all neighbours known that an edge must pass through.
      for (Shape_block& block : held) block = Shape_block(std::move(block.unprojected.at(0)));
    }
    own.shapes = store_of_blocks(std::move(held));
    if (workspace.is_geographic()) own.shapes = workspace.projected(own.shapes);
    Totals totals;
    totals.flaws = leave_out_empty_polygons(own.shapes);
    const Tile_source source(own.shapes, false);
    Tile_layout tile_layout = job.needs.tiles;
    tile_layout.domain = region;
    std::vector<Tile> tiles =
        plan_tiles(source.index(), workspace, tile_layout, tile_segments_of(own), reporter).tiles;
    if (tiles.empty()) {
      std::vector<Index>& all = tiles.emplace_back(Tile{region, reach(region), {}}).selection.paths;
      all.resize(own.shapes.paths().size());
      std::iota(all.begin(), all.end(), 0);
    }
    for (const Tile& tile : tiles) {
      Totals of_tile;
      take(compute_tile(own, pass, source.input_of(tile.selection), &tile, of_tile));
      totals.add(of_tile);
    }
    return totals;
  }

  Box reach(const Box& region) const { return reach_of(region, workspace, job.needs.tiles); }

  const Verb_kind& kind;
  engine::Options options;
  Whole_input whole;
  io::Layout layout;

  std::vector<Polygon> boundary;
  Workspace workspace;
  Reporter reporter;
  Job job;
  std::unique_ptr<Verb> verb;
};

std::vector<Point> corners_of_block(const Shape_block& block, bool is_geographic) {
  Box box;
  Globe_extent on_globe;
  block.visit_paths([&](const Stored_path& path) {
    box = joined(box, path.box());
    for (Index i = 0; is_geographic && i < path.size(); ++i)
      on_globe.include(path[i], path.shape());
  });
  if (box.is_empty()) return {};
  if (is_geographic) box = on_globe.box();
  return {box.low, box.high};
}

Shape_block samples_of(const Shape_block& block, double stride) {
  Shape_block samples;
  samples.soundness = block.soundness;
  visit_samples(shapes_with_ground({block}), stride, [&](Index shape, const Segment& segment) {
    const std::array ends = {segment.from, segment.to};
    samples.add({ends.data(), ends.size(), shape, Stored_path::Kind::line});
  });
  return samples;
}

Distributed_job::Distributed_job(std::string_view verb, const engine::Options& options,
                                 const Survey& survey) {
  check_options(options);
  state_ = std::make_unique<State>(verb, options, survey);
}

Distributed_job::~Distributed_job() = default;

Shape_block Distributed_job::with_ends_placed(Shape_block block) const {
  for (Point& p : block.points) p = state_->workspace.from_user(p);
  return block;
}

Shape_block Distributed_job::placed(Shape_block block) const {
  const Workspace& workspace = state_->workspace;
  for (Point& p : block.points)
    p = {workspace.units().from_user(p.x), workspace.units().from_user(p.y)};
  if (!workspace.is_geographic()) return block;
  Shape_block projected = block_of(workspace.projected(store_of_blocks({block})));
  projected.unprojected.push_back(std::move(block));
  return projected;
}

std::vector<Box> Distributed_job::regions(Shape_block samples, std::size_t count) const {
  const Shape_store segments = store_of_blocks({std::move(samples)});
  if (!is_worth_tiling(segments, 1)) return {state_->job.needs.tiles.domain};
  return tile_boxes(segments, state_->workspace, state_->job.needs.tiles,
                    std::max<std::size_t>(1, segments.segment_count() / count));
}

Shape_request Distributed_job::first_request(const Box& region) const {
  // Most of a halo is thin, and with this margin needs no request of its own.
  const Box reach = state_->reach(region);
  return {reach.grown(std::min(reach.width(), reach.height()) / 64)};
}

Shape_request Distributed_job::next_request(const Box& region, std::vector<Shape_block> held,
                                            Shape_block samples) const {
  Shape_request request = {first_request(region).box, false};
  for (const Shape_block& block : held) {
    std::vector<Stored_path> paths;
    block.visit_paths([&](const Stored_path& path) { paths.push_back(path); });
    visit_shapes(paths, [&](Range<Stored_path> own, const Box& span) {
      if (!meet(request.box, span)) request.held_beyond_box.push_back(own[0].shape());
    });
  }
  std::sort(request.held_beyond_box.begin(), request.held_beyond_box.end());
  // The samples keep a disc that faces a void from taking in all that lies across it.
  held.push_back(std::move(samples));
  const Outline_index index(shapes_with_ground(std::move(held)));
  for (const Zone& zone :
       zones_around(index, state_->reach(region), state_->job.needs.tiles.certainty,
                    slack_in(state_->workspace))) {
    const Box span = shared_by(zone.bounds(), state_->whole.extent);
    if (!span.is_empty() && !(request.box.contains(span.low) && request.box.contains(span.high)))
      request.zones.push_back(zone);
  }
  return request;
}

bool Distributed_job::needs_spacing() const { return state_->job.needs.needs_spacing_first; }

std::optional<double> Distributed_job::least_spacing(const Box& region,
                                                     std::vector<Shape_block> held) const {
  const double least =
      state_->run_region(region, std::move(held), {false, nullptr}, [](const Parcel& /*empty*/) {})
          .counts.least_spacing;
  return least == HUGE_VAL ? std::nullopt : std::optional(least);
}

Distributed_job::Region_result Distributed_job::compute(const Box& region,
                                                        std::vector<Shape_block> held,
                                                        Index batch_size) const {
  std::map<std::size_t, Parcel> parcels;
  const auto batch_of = [&](Index shape) { return shape / batch_size; };
  const Totals totals = state_->run_region(
      region, std::move(held), {state_->options.verify, state_->verb.get()}, [&](Parcel parcel) {
        for (auto& [batch, part] : std::move(parcel).split(batch_of))
          parcels[batch].add(std::move(part));
      });
  Region_result result = {{}, to_bytes(totals)};
  for (auto& [batch, parcel] : parcels) result.parcels[batch] = to_bytes(std::exchange(parcel, {}));
  return result;
}

Packet Distributed_job::finish(Index first, Index last, const std::vector<Packet>& parcels,
                               const engine::Output& output) const {
  Parcel all;
  for (const Packet& parcel : parcels) all.add(from_bytes<Parcel>(parcel));
  Totals totals;
  Destination destination(output, state_->kind.content, {});
  destination.deliver(
      destination.prepare(state_->verb->finish(std::move(all), {first, last, 0}, totals)));
  return to_bytes(totals);
}

engine::Summary Distributed_job::summary(const std::vector<Packet>& totals,
                                         std::vector<engine::Warning> file_flaws,
                                         const engine::Output& output) const {
  const Job& job = state_->job;
  Totals all;
  for (const Packet& one : totals) all.add(from_bytes<Totals>(one));
  for (engine::Warning& warning : boundary_warnings(job.options, state_->layout))
    file_flaws.push_back(std::move(warning));
  std::vector<engine::Warning> warnings = usage_warnings(state_->layout, job.name, job.options);
  for (engine::Warning& flaw : with_flaws(std::move(file_flaws), job, state_->layout, all.flaws))
    warnings.push_back(std::move(flaw));
  engine::Summary summary;
  summarise_graphs(job, all, summary);
  summarise_results(job, *state_->verb, state_->kind.content, all, summary);
  Destination(output, state_->kind.content, {}).finish(state_->verb->report(all));
  summary.set_warnings(std::move(warnings));
  return summary;
}

}  // namespace orthosdg::detail
