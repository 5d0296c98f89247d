#pragma once

#include <orthosdg/engine.h>

#include "engine/diagrams/computation.h"
#include "engine/job/destination.h"
#include "engine/verbs/verb.h"

#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace orthosdg::detail {

/// What the graphs of some tiles add to the summary.
struct Graph_totals {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.tiles, self.sites, self.seconds, self.generic_calls, self.failed_checks,
                    self.farthest, self.flaws);
  }

  void add(const Graph_totals& other);
  void describe(engine::Summary& summary, bool were_verified) const;

  bool is_valid() const { return failed_checks.empty(); }
  /// One for each failed check.
  std::vector<engine::Warning> check_warnings(const std::string& name) const;

  double tiles = 0;
  double sites = 0;
  double seconds = 0;
  double generic_calls = 0;
  /// What Options::verify found wrong.
  std::vector<std::string> failed_checks = {};
  /// Where the scale is not true: the greatest clearance of an edge in the box, in true metres.
  double farthest = 0;
  /// One may be listed by several tiles.
  std::vector<Flaw> flaws = {};
};

/// What has come of some tiles and batches.
struct Outcome {
  void add(Outcome other) {
    graphs.add(other.graphs);
    partial->add(std::move(*other.partial));
  }

  Partial_result::Pointer partial;
  Graph_totals graphs = {};
};

/// The steps of every job, given its statistics: plan, map each tile, reduce each batch, summary.
///
/// It schedules nothing. On one machine the Pipeline calls the steps on threads; on a cluster each
/// process makes a Job of the shapes that it holds. map() and reduce() depend on their arguments
/// alone, so the result is the same wherever and in whatever order they run.
class Job {
 public:
  struct Setting {
    const Verb_kind& kind;
    /// Of the input, for messages.
    std::string name;
    const engine::Options& options;
    const Statistics& statistics;
    const std::vector<Polygon>& boundary;
    const Reporter& reporter;
    bool has_output;
    Plan_limits limits = {};
    /// By default it is made from the statistics.
    const Workspace* workspace = nullptr;
  };

  /// The shapes are in the workspace. Given a region, the job covers only that part of its domain.
  Job(const Setting& setting, Shape_store shapes, std::optional<Box> region = {});

  const Job_context& context() const { return context_; }
  const Demands& demands() const { return demands_; }
  Verb& verb() const { return *verb_; }

  /// It is made when it is first asked for.
  const Plan& plan();

  /// Between two shapes whose border is in the job's tiles; infinite if there is none.
  double least_spacing();

  /// Holds the flaws that were found before any tile.
  Outcome first_outcome() const;

  /// `tangled` gets the shapes that overlap in the tile.
  Outcome map(const Tile& tile, std::vector<Index>& tangled) const;

  /// Turns the outcome's pieces into results, and adds to its sums. There are none if a check
  /// fails.
  io::Results reduce(const Shape_batch& batch, Outcome& outcome) const;

  /// Finishes the destination too, unless a check has failed or a strict job throws for its flaws.
  /// `layout` is null on a cluster.
  engine::Summary summary(const Outcome& all, std::vector<engine::Warning> file_flaws,
                          const io::Layout* layout, Destination& destination) const;

 private:
  struct Built_tile;

  /// For a job that needs an inside, and has only lines that do not close up.
  void mend_lines();
  Built_tile build(const Tile& tile, bool wants_diagram, bool verify) const;
  /// As map(), but it may throw Failed_check.
  void map_into(const Tile& tile, Outcome& outcome, std::vector<Index>& tangled) const;
  std::vector<engine::Warning> flaw_warnings(const std::vector<Flaw>& flaws,
                                             const io::Layout* layout) const;
  std::string why_untiled() const;
  std::size_t tile_segments() const;
  bool minds_flaws() const;

  const Verb_kind& kind_;
  Plan_limits limits_;
  std::optional<Box> region_;
  /// With the polygons that are left out.
  Shape_store given_shapes_;
  Job_context context_;
  std::vector<Flaw> empty_polygons_;
  std::unique_ptr<Verb> verb_;
  Demands demands_;
  std::vector<engine::Warning> mendings_;
  std::optional<Plan> plan_;
};

}  // namespace orthosdg::detail
