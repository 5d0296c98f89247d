// A job is one verb on one set of shapes. Its steps are preparation (job_preparation.cpp), a plan,
// map for each tile and reduce for each batch (job.cpp), and the summary (job_summary.cpp).
#pragma once

#include <orthosdg/engine.h>

#include "engine/job/destination.h"
#include "engine/job/input_figures.h"
#include "engine/job/outcome.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// Tests pass other limits, to bring tiles and temporary files into play on tiny inputs.
struct Job_limits {
  Plan_limits plan;
  /// Results that wait for others go to a temporary file beyond this, counted as they would be
  /// packed. In memory they take about twice as much.
  std::size_t waiting_bytes = std::size_t{96} << 20;
};

/// Shapes in the coordinates that a job computes on.
struct Placed_input {
  Workspace::Pointer workspace;
  Shape_store shapes;
  /// Set if the shapes are cut down as a tile's are. The job then takes them in one piece.
  std::optional<Input_facts> facts = {};
  /// If they are: the whole shapes, for Options::verify to hold the result against.
  std::optional<Shape_store> whole_shapes = {};
};

/// All that a job is told besides its shapes. What it refers to must outlive the job.
struct Job_setting {
  /// It may throw engine::Error.
  Workspace::Pointer workspace_for(const Statistics& statistics) const;

  /// Completes what the file says with the measures of its shapes, and brings those into the
  /// workspace that follows. A cluster takes the same steps, block by block.
  Placed_input place(const Shape_store& shapes, Statistics statistics) const;

  const Verb_kind& kind;
  /// The input's name, for messages.
  std::string name;
  const engine::Options& options;
  /// The polygons that limit the cells, in the user's coordinates.
  const std::vector<Polygon>& boundary;
  const Reporter& reporter;
  bool has_output;
  Job_limits limits = {};
  /// The least spacing of the whole input, for a job that holds only a part of that.
  std::optional<double> least_spacing = {};
};

/// It schedules nothing. On one machine the Pipeline calls the steps on threads; on a cluster each
/// process makes a Job of the shapes that it holds. map() and reduce() depend on their arguments
/// alone, so the result is the same wherever and in whatever order they run.
class Job {
 public:
  /// Prepares the shapes and the verb, so that the job is ready to run. Given a region, it covers
  /// only that part of its domain.
  Job(const Job_setting& setting, Placed_input input, std::optional<Box> region = {});

  const Job_setting& setting() const { return setting_; }
  const Job_context& context() const { return context_; }
  const Demands& demands() const { return demands_; }
  Verb& verb() const { return *verb_; }

  /// What a writer must know about the job, whose input has this layout.
  io::Sheet sheet(const io::Layout& layout) const {
    return {std::filesystem::path(context_.name).filename(), layout, context_.workspace.user_box(),
            context_.options.geographic};
  }

  /// It is made when it is first asked for.
  const Plan& plan();

  /// The least distance between two shapes whose border is in the job's tiles; infinite if there is
  /// none. It is measured once.
  double least_spacing();
  /// Whether the verb asked for the least spacing, to choose its defaults.
  bool needs_spacing() const { return needs_spacing_; }

  /// Holds the flaws that were found before any tile.
  Outcome first_outcome() const;

  /// `overlapping` gets the shapes that overlap another or themselves in the tile.
  Outcome map(const Tile& tile, std::vector<Index>& overlapping) const;

  /// Turns the outcome's pieces into results, and adds to its sums. There are none if a check
  /// fails.
  io::Results reduce(const Shape_batch& batch, Outcome& outcome) const;

  /// Finishes the destination too, unless a check has failed or a strict job throws for its flaws.
  /// `layout` is null on a cluster.
  engine::Summary summary(const Outcome& all, const Input_figures& input,
                          std::vector<engine::Warning> file_flaws, const io::Layout* layout,
                          Destination& destination) const;

 private:
  struct Built_tile;

  bool draws() const { return demands_.gathering != Gathering::none; }
  bool reports_flaws() const {
    return setting_.kind.flaws != Minded_flaws::only_if_strict || context_.options.strict;
  }

  Loose_ends loose_ends() const {
    return demands_.use == Diagram_use::inner_axis ? Loose_ends::joined_or_left_out
                                                   : demands_.loose_ends;
  }
  /// For a job that needs an inside, and has only lines that do not close up.
  void mend_lines();

  std::size_t tile_segments() const;
  std::string why_untiled() const;
  double measure_spacing();
  Built_tile build(const Tile& tile, bool wants_diagram, bool verify) const;
  /// As map(), but it may throw Failed_check.
  void map_into(const Tile& tile, Outcome& outcome, std::vector<Index>& overlapping) const;

  void map_shapes_alone(const Tile& tile, Outcome& outcome) const;

  /// Appends what is wrong with the boundary and the shapes, which a strict job refuses.
  void add_flaws(const std::vector<Flaw>& of_tiles, const io::Layout* layout,
                 std::vector<engine::Warning>& warnings) const;
  /// The warnings that only tell how the input was taken, or how exact the result is.
  std::vector<engine::Warning> notes(const Input_figures& input, const io::Layout* layout) const;

  Job_setting setting_;
  std::optional<Box> region_;
  std::optional<Input_facts> facts_;
  Job_context context_;
  std::vector<Flaw> empty_polygons_;
  std::unique_ptr<Verb> verb_;
  Demands demands_;
  /// What mend_lines() changed.
  std::vector<engine::Warning> mendings_;
  std::optional<Plan> plan_;
  std::optional<double> least_spacing_;
  bool needs_spacing_ = false;
};

}  // namespace orthosdg::detail
