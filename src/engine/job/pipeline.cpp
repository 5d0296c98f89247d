// Runs a job's tiles and batches on all threads. Tasks are issued and committed in order, one at a
// time, and work in parallel in between. A batch is issued once the last tile that has pieces for
// it is committed; until then those pieces wait in a spool.
#include "engine/job/pipeline.h"

#include <orthosdg/geometry/assertion.h>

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
  /// What the tiles have for a batch.
  std::vector<std::string> gathered = {};
  Outcome outcome = {};
  /// What a tile has for each batch.
  std::map<std::size_t, std::string> by_batch = {};
  /// The shapes that overlap another or themselves in a tile.
  std::vector<Index> overlapping = {};
  Destination::Delivery delivery = {};
};

class Pipeline {
 public:
  Pipeline(Job& job, Destination& destination)
      : job_(job),
        plan_(job.plan()),
        destination_(destination),
        batch_count_(gathering() >= Gathering::by_shape ? plan_.batches.size() : 0),
        overlapping_by_batch_(batch_count_),
        waiting_bytes_(has_one_tile() ? SIZE_MAX : job.setting().limits.waiting_bytes),
        waiting_(waiting_bytes_) {}

  Outcome run() && {
    const auto issue = [&] { return next_task(); };
    const auto work = [&](Task& task) { task.kind == Task::Kind::tile ? map(task) : reduce(task); };
    const auto finish = [&](Task& task) { commit(task); };
    const auto is_done = [&] {
      return next_tile_ == plan_.tiles.size() && next_batch_ == batch_count_;
    };
    if (has_one_tile() && batch_count_ <= 1) {  // A small job starts no thread.
      while (!is_done()) {
        const std::shared_ptr<Task> task = issue();
        ORTHOSDG_ASSERT(task != nullptr);
        work(*task);
        finish(*task);
      }
    } else {
      // The last batches wait for the last tiles, and so for a second round.
      while (!is_done()) run_pipeline(issue, work, finish);
    }
    // Tiles and batches take turns by chance, and sums depend on their order.
    of_tiles_.add(std::move(of_batches_));
    return std::move(of_tiles_);
  }

 private:
  Gathering gathering() const { return job_.demands().gathering; }
  bool has_one_tile() const { return plan_.tiles.size() == 1; }

  std::shared_ptr<Task> next_task() {
    if (next_batch_ < batch_count_ && plan_.batches[next_batch_].tiles_needed <= tiles_done_)
      return std::make_shared<Task>(gather_batch());
    if (next_tile_ == plan_.tiles.size()) return nullptr;
    return std::make_shared<Task>(Task{Task::Kind::tile, next_tile_++});
  }

  /// One polygon can have more edges than fit in memory, so a verb may take a batch in parts.
  Task gather_batch() {
    // Several parts are at work at once, and they grow when they are unpacked.
    constexpr std::size_t parts_in_memory = 16;
    const std::size_t enough =
        gathering() == Gathering::by_shape_in_parts ? waiting_bytes_ / parts_in_memory : SIZE_MAX;
    std::vector<std::string> gathered = waiting_.take(next_batch_, enough);
    if (waiting_.holds(next_batch_))
      return {Task::Kind::early_part, next_batch_, std::move(gathered)};
    return {Task::Kind::batch, next_batch_++, std::move(gathered)};
  }

  void map(Task& task) {
    task.outcome = job_.map(plan_.tiles[task.number], task.overlapping);
    Partial_result& partial = *task.outcome.partial;
    if (gathering() == Gathering::by_tile || gathering() == Gathering::each_shape_alone)
      task.delivery = destination_.prepare(job_.reduce({}, task.outcome));
    if (batch_count_ == 0) return;
    auto parts = partial.take_by_batch([&](Index shape) { return plan_.batch_of(shape); });
    if (has_one_tile()) return parts.swap(of_only_tile_);
    for (auto& [batch, part] : parts) task.by_batch[batch] = std::exchange(part, nullptr)->bytes();
  }

  void reduce(Task& task) {
    Partial_result& all = *(task.outcome.partial = job_.verb().empty_partial());
    if (!is_valid_) return;
    for (std::string& part : task.gathered)
      all.add(std::move(*job_.verb().partial_of_bytes(std::exchange(part, {}))));
    if (const auto part = of_only_tile_.find(task.number); part != of_only_tile_.end())
      all.add(std::move(*std::exchange(part->second, nullptr)));
    const Batch& batch = plan_.batches[task.number];
    const std::set<Index>& overlapping = overlapping_by_batch_[task.number];
    task.delivery = destination_.prepare(job_.reduce({batch.first,
                                                      batch.last,
                                                      {overlapping.begin(), overlapping.end()},
                                                      task.kind == Task::Kind::batch},
                                                     task.outcome));
  }

  void commit(Task& task) {
    for (auto& [batch, part] : task.by_batch) {
      ensure(task.number < plan_.batches[batch].tiles_needed,
             "a tile has results only for the shapes that it announced");
      waiting_.put(batch, std::move(part));
    }
    for (std::size_t i = 0; i < task.overlapping.size() && batch_count_ > 0; ++i) {
      // A tile may hold, for its halo alone, a shape whose batch is on its way already.
      const std::size_t batch = plan_.batch_of(task.overlapping[i]);
      if (task.number < plan_.batches[batch].tiles_needed)
        overlapping_by_batch_[batch].insert(task.overlapping[i]);
    }
    destination_.deliver(std::move(task.delivery));
    if (!task.outcome.graphs.is_valid()) is_valid_ = false;
    (task.kind == Task::Kind::tile ? of_tiles_ : of_batches_).add(std::move(task.outcome));
    if (task.kind == Task::Kind::tile) ++tiles_done_;
    if (task.kind == Task::Kind::batch) ++batches_done_;
    const Reporter& reporter = job_.context().reporter;
    if (has_one_tile())
      return gathering() == Gathering::none ? reporter.repeat() : reporter.report("writing");
    constexpr std::size_t batches_in_a_tile = 4;  // They take about as long.
    reporter.report(gathering() != Gathering::none  ? "computing and writing"
                    : job_.context().options.verify ? "verifying"
                                                    : "checking the shapes",
                    batches_in_a_tile * tiles_done_ + batches_done_,
                    batches_in_a_tile * plan_.tiles.size() + batch_count_);
  }

  const Job& job_;
  const Plan& plan_;
  Destination& destination_;
  std::size_t batch_count_;
  std::vector<std::set<Index>> overlapping_by_batch_;
  std::size_t waiting_bytes_;
  Spool waiting_;
  /// By batch. Without other tiles nothing waits, and so nothing is packed.
  std::map<std::size_t, Partial_result::Pointer> of_only_tile_;
  std::size_t next_tile_ = 0;
  std::size_t next_batch_ = 0;
  std::atomic<std::size_t> tiles_done_ = 0;
  std::size_t batches_done_ = 0;
  std::atomic<bool> is_valid_ = true;
  Outcome of_tiles_ = job_.first_outcome();
  Outcome of_batches_ = {job_.verb().empty_partial()};
};

}  // namespace

Outcome map_and_reduce(Job& job, Destination& destination) {
  return Pipeline(job, destination).run();
}

}  // namespace orthosdg::detail
