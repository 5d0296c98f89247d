#include "engine/job/pipeline.h"

#include <orthosdg/cells/shape_borders.h>

#include "engine/diagrams/computation.h"
#include "engine/job/spool.h"
#include "engine/tiling/tuning.h"
#include "store/archive.h"
#include "store/parallel.h"

#include <atomic>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>

namespace orthosdg::detail {
namespace {

/// A tile, a batch or a part of one, and what has come of it.
struct Task {
  enum class Kind { tile, early_part, batch };

  Kind kind;
  std::size_t number;
  /// What the tiles drew for a batch.
  std::vector<std::string> gathered = {};
  Totals totals = {};
  std::vector<std::pair<std::size_t, std::string>> parcels = {};
  std::vector<Index> tangled_shapes = {};
  Destination::Delivery delivery = {};
};

class Pipeline {
 public:
  Pipeline(const Job& job, const Pass& pass, const Plan& plan, Destination& destination)
      : job_(job),
        pass_(pass),
        plan_(plan),
        destination_(destination),
        batch_count_(pass.verb != nullptr && job.needs.goes_by_shape ? plan.batches.size() : 0),
        tangled_by_batch_(batch_count_) {}

  Totals run() && {
    // The last batches wait for the last tiles, and so for a second round.
    while (next_tile_ < plan_.tiles.size() || next_batch_ < batch_count_) {
      run_pipeline([&] { return next_task(); },
                   [&](Task& task) {
                     task.kind == Task::Kind::tile ? work_on_tile(task) : work_on_batch(task);
                   },
                   [&](Task& task) { commit(task); });
    }
    // Tiles and batches take turns by chance, and sums depend on their order.
    tile_totals_.add(batch_totals_);
    return std::move(tile_totals_);
  }

 private:
  std::shared_ptr<Task> next_task() {
    if (next_batch_ < batch_count_ && plan_.batches[next_batch_].tiles_needed <= tiles_done_)
      return std::make_shared<Task>(gather_batch());
    if (next_tile_ == plan_.tiles.size()) return nullptr;
    return std::make_shared<Task>(Task{Task::Kind::tile, next_tile_++});
  }

  /// One polygon can have more edges than fit in memory.
  Task gather_batch() {
    const std::size_t enough =
        job_.needs.finishes_in_parts ? tile_tuning.waiting_bytes / 32 : SIZE_MAX;
    std::vector<std::string> gathered = waiting_.take(next_batch_, enough);
    if (waiting_.holds(next_batch_))
      return {Task::Kind::early_part, next_batch_, std::move(gathered)};
    return {Task::Kind::batch, next_batch_++, std::move(gathered)};
  }

  void work_on_tile(Task& task) const {
    const Tile& tile = plan_.tiles[task.number];
    Parcel parcel =
        compute_tile(job_, pass_, job_.source->input_of(tile.selection), &tile, task.totals);
    if (pass_.verb == nullptr) return;
    if (batch_count_ == 0) {
      task.delivery = destination_.prepare(std::move(parcel.results));
      return;
    }
    task.tangled_shapes = parcel.tangled_shapes;
    const auto batch_of = [&](Index shape) { return plan_.batch_of(shape); };
    for (const auto& [batch, part] : std::move(parcel).split(batch_of)) {
      if (task.number < plan_.batches[batch].tiles_needed) {
        task.parcels.emplace_back(batch, to_bytes(part));
      } else {
        throw std::logic_error("orthosdg: a tile has results for a shape that it did not announce");
      }
    }
  }

  void work_on_batch(Task& task) const {
    Parcel all;
    for (std::string& bytes : task.gathered) all.add(from_bytes<Parcel>(std::exchange(bytes, {})));
    const std::set<Index>& tangled = tangled_by_batch_[task.number];
    if (task.kind == Task::Kind::batch) {
      all.tangled_shapes.assign(tangled.begin(), tangled.end());
    } else if (!tangled.empty()) {
      all = std::move(std::move(all).split([&](Index shape) { return tangled.count(shape); })[0]);
    }
    task.delivery = destination_.prepare(
        pass_.verb->finish(std::move(all), plan_.batches[task.number], task.totals));
  }

  void commit(Task& task) {
    for (auto& [batch, bytes] : task.parcels) waiting_.put(batch, std::move(bytes));
    for (const Index shape : task.tangled_shapes)
      tangled_by_batch_[plan_.batch_of(shape)].insert(shape);
    destination_.deliver(std::move(task.delivery));
    (task.kind == Task::Kind::tile ? tile_totals_ : batch_totals_).add(task.totals);
    if (task.kind == Task::Kind::tile) ++tiles_done_;
    if (task.kind == Task::Kind::batch) ++batches_done_;
    constexpr std::size_t batches_in_a_tile = 4;
    job_.reporter.report(pass_.verb != nullptr ? "computing and writing"
                         : pass_.verifies      ? "verifying"
                                               : "checking the shapes",
                         batches_in_a_tile * tiles_done_ + batches_done_,
                         batches_in_a_tile * plan_.tiles.size() + batch_count_);
  }

  const Job& job_;
  const Pass& pass_;
  const Plan& plan_;
  Destination& destination_;
  std::size_t batch_count_;
  std::vector<std::set<Index>> tangled_by_batch_;
  Spool waiting_{tile_tuning.waiting_bytes};
  std::size_t next_tile_ = 0;
  std::size_t next_batch_ = 0;
  std::atomic<std::size_t> tiles_done_ = 0;
  std::atomic<std::size_t> batches_done_ = 0;
  Totals tile_totals_;
  Totals batch_totals_;
};

}  // namespace

Parcel compute_tile(const Job& job, const Pass& pass, Tile_input input, const Tile* tile,
                    Totals& totals) {
  const auto owns = [&](Point p) { return job.is_in(tile, p); };
  if (tile != nullptr) input.options.where_flaws_count = owns;
  input.options.wants_cells_of_sites = job.needs.reads_cells_of_sites;
  input.options.lines_may_enclose =
      input.options.lines_may_enclose && job.needs.has_sides && !job.shapes.has_polygons() &&
      (tile == nullptr ? closed_lines_of(job.shapes).has_value() : job.source->has_closed_lines());
  input.options.wants_all_origins = input.options.lines_may_enclose;
  const bool borders_may_touch =
      job.needs.edges == Wanted_edges::borders && job.shapes.soundness() == Soundness::unknown;
  input.options.wanted_edges = borders_may_touch ? Wanted_edges::all : job.needs.edges;
  // A tile has no share to tell, and only asks whether to go on.
  const Reporter quiet([&](std::string_view /*task*/, double /*share*/) {
    job.reporter.repeat();
    return true;
  });
  const bool wants_diagram = pass.verb != nullptr || job.needs.minds_flaws || tile != nullptr;
  const Computation result = compute(input.shapes, input.options, {pass.verifies, wants_diagram},
                                     tile == nullptr ? job.reporter : quiet);
  const Diagram& diagram = result.diagram;
  totals.counts.sites = static_cast<double>(
      tile == nullptr ? result.sites
                      : static_cast<std::size_t>(std::count_if(
                            diagram.sites().begin(), diagram.sites().end(),
                            [&](const Diagram::Site& site) { return owns(site.lesser_end()); })));
  totals.counts.tiles = 1;
  totals.counts.seconds = result.seconds;
  totals.counts.generic_calls = static_cast<double>(result.generic_calls);
  totals.counts.is_valid = result.is_valid;
  for (const Flaw& flaw : notes_of(diagram).flaws_by_shape)
    totals.flaws.push_back(
        {flaw.kind, input.number_of(flaw.first), input.number_of(flaw.second), flaw.place});
  if (job.needs.measures_spacing && result.is_valid)
    totals.counts.least_spacing =
        least_spacing_in(diagram, tile == nullptr ? whole_plane : tile->reach);
  if (pass.verb == nullptr || !result.is_valid) return {};
  if (tile == nullptr) job.reporter.report("drawing");
  Parcel parcel = pass.verb->draw({job, tile, input, diagram}, totals);
  for (const Index shape : tangled_shapes(diagram))
    parcel.tangled_shapes.push_back(input.number_of(shape));
  return parcel;
}

Totals run_tiles(const Job& job, const Pass& pass, const Plan& plan, Destination& destination) {
  return Pipeline(job, pass, plan, destination).run();
}

}  // namespace orthosdg::detail
