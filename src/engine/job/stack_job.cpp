// Critical area by net. The vias join the conductors' shapes into nets. Each conductor is then a
// job whose shapes are its nets, and the reports of those jobs are added up.
#include "engine/job/stack_job.h"

#include "engine/job/input_state.h"
#include "engine/job/pipeline.h"
#include "engine/job/warnings.h"
#include "engine/verbs/hot_spots.h"
#include "layout/flattener.h"
#include "layout/hierarchy.h"
#include "layout/nets.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace orthosdg::detail {
namespace {

class Stack_job {
 public:
  Stack_job(const Verb_kind& kind, const engine::Input& input, const engine::Output& output,
            const engine::Options& options, const Job_limits& limits)
      : state_(Input_state::of(input)),
        options_(options),
        reporter_(options.progress),
        destination_(output, kind.content, {state_.options().path}),
        setting_{kind,  state_.name(), options_, no_boundary_, reporter_, destination_.is_wanted(),
                 limits} {}

  engine::Summary run() {
    reporter_.report("reading");
    if (state_.options().layer)
      throw bad_option(option_name("stack") + " and " + option_name("layer") +
                       " exclude each other");
    if (state_.library() == nullptr)
      throw bad_option(state_.name() + ": " + option_name("stack") +
                       " applies only to GDSII and OASIS");
    io::naming_the_file(state_.options().path, [&] { find_nets(); });
    if (options_.strict && !warnings_.empty()) throw strict_refusal(warnings_);
    make_jobs();
    choose_sizes();
    return measure();
  }

 private:
  io::Layout read_layer(const std::string& cell, io::Layer layer) {
    io::Layout layout =
        io::flatten_layer(*state_.library(), cell, layer, state_.options().limits,
                          [&](double share) { reporter_.report("merging", share); });
    for (engine::Warning& warning : reading_warnings(layout, state_.name())) {
      const auto is_same = [&](const engine::Warning& other) {
        return other.message == warning.message;
      };
      if (std::none_of(warnings_.begin(), warnings_.end(), is_same))
        warnings_.push_back(std::move(warning));
    }
    if (layout.shapes.size() == 0)
      warnings_.push_back({"empty layers", state_.name() + ": the cell has nothing on layer " +
                                               io::layer_name(layer)});
    extent_ = joined(extent_, layout.shapes.extent());
    return layout;
  }

  void find_nets() {
    const io::Library& library = *state_.library();
    const std::string cell = io::choose_cell(library, state_.options().cell);
    for (const std::string& text : options_.stack) {
      // One stack serves all blocks of a process, also those that leave some layers unused.
      const io::Layer_choice choice = parse_layer(text, "stack");
      const io::Layer layer = choice.datatype ? io::Layer(choice.layer, *choice.datatype)
                                              : io::choose_layer(library, cell, choice);
      if (std::find(layers_.begin(), layers_.end(), layer) != layers_.end())
        throw bad_option(option_name("stack") + ": layer " + io::layer_name(layer) +
                         " comes twice");
      layers_.push_back(layer);
    }
    std::vector<Shape_store> conductors;
    for (std::size_t i = 0; i < layers_.size(); i += 2)
      conductors.push_back(layouts_.emplace_back(read_layer(cell, layers_[i])).shapes);
    nets_ = io::nets_of(
        conductors, [&](std::size_t i) { return read_layer(cell, layers_[2 * i + 1]).shapes; },
        [&] { reporter_.report("finding the nets"); });
    if (extent_.is_empty())
      throw bad_input(state_.name() + ": the cell has nothing on any layer of " +
                      option_name("stack"));
  }

  void make_jobs() {
    const io::Units& units = layouts_[0].units;
    if (!options_.clip)
      options_.clip = Box{units.to_user(extent_.low), units.to_user(extent_.high)};
    for (std::size_t i = 0; i < layouts_.size(); ++i) {
      jobs_.emplace_back(setting_,
                         setting_.place(nets_.conductors[i].shapes, statistics_of(layouts_[i])));
      figures_.add(figures_of(layouts_[i].shapes, units));
    }
  }

  /// Each job has chosen default radii and a peak of its own. But all must use the same, which are
  /// those of the layer with the least spacing between two nets.
  void choose_sizes() {
    if (options_.peak && !options_.radii.empty()) return;
    std::pair<double, std::size_t> least = {HUGE_VAL, 0};
    for (std::size_t i = 0; i < jobs_.size(); ++i)
      least = std::min(least, std::pair(jobs_[i].least_spacing(), i));
    const std::vector<double> radii = jobs_[least.second].context().radii_for_spacing(least.first);
    if (options_.radii.empty()) options_.radii = radii;
    if (!options_.peak) options_.peak = radii[0];
    for (Job& job : jobs_) job.verb().prepare({});
  }

  /// Adds to the totals, and returns the layer's own summary.
  engine::Summary measure_layer(Index layer) {
    Job& job = jobs_[layer];
    const engine::Output no_output;
    Destination nowhere(no_output, setting_.kind.content, {});
    const Outcome outcome = map_and_reduce(job, nowhere);
    graphs_.add(outcome.graphs);
    engine::Summary summary;
    summary.add("layer", io::layer_name(layers_[2 * std::size_t{layer}]));
    summary.add("shapes", static_cast<double>(layouts_[layer].shapes.size()));
    summary.add("nets", static_cast<double>(nets_.conductors[layer].nets.size()));
    io::Short_report& report =
        reports_.emplace_back(job.verb().summarise(*outcome.partial, summary).value());
    for (io::Hot_spot& spot : report.hot_spots) {
      spot.layer = layer;
      for (Index& shape : spot.shapes) shape = nets_.conductors[layer].nets[shape];
    }
    return summary;
  }

  io::Short_report joined_report() const {
    io::Short_report all = {options_.radii, options_.peak.value(), {}, {}, {}, {}};
    for (std::size_t i = 0; i < reports_.size(); ++i) {
      add_scaled(all.critical, reports_[i].critical, 1);
      io::keep_worst(all.hot_spots, reports_[i].hot_spots);
      all.layers.push_back(io::layer_name(layers_[2 * i]));
    }
    // A defect falls on any one of the layers.
    all.chances = [this](std::size_t columns, std::size_t rows) {
      std::vector<double> mean(columns * rows);
      for (const io::Short_report& report : reports_) {
        const std::vector<double> chances = report.chances(columns, rows);
        for (std::size_t i = 0; i < mean.size(); ++i)
          mean[i] += chances[i] / static_cast<double>(reports_.size());
      }
      return mean;
    };
    all.shapes_near = [this](Index layer, const Box& box) {
      std::vector<io::Nearby_shape> shapes = reports_[layer].shapes_near(0, box);
      for (io::Nearby_shape& near : shapes) near.shape = nets_.conductors[layer].nets[near.shape];
      return shapes;
    };
    return all;
  }

  engine::Summary measure() {
    engine::Summary summary;
    double least_spacing = HUGE_VAL;
    for (Index layer = 0; layer < jobs_.size(); ++layer) {
      summary.add_layer(measure_layer(layer));
      if (const engine::Summary::Value* const spacing =
              summary.by_layer().back().find("least_spacing"))
        least_spacing = std::min(least_spacing, std::get<double>(*spacing));
    }
    graphs_.describe(summary, options_.verify);
    if (graphs_.is_valid()) {
      const io::Short_report report = joined_report();
      const Box window = options_.clip.value();
      summary.add("nets", static_cast<double>(nets_.count));
      summary.add("clip", std::vector{window.low.x, window.low.y, window.high.x, window.high.y});
      describe_shorts(report, least_spacing, options_.density, summary);
      destination_.open(jobs_[0].sheet(layouts_[0]), false, setting_.limits.waiting_bytes);
      reporter_.repeat();  // A job that was cancelled must not replace the file.
      destination_.finish(report);
    }
    add_warnings(warnings_, check_warnings(graphs_.failed_checks, state_.name()));
    summary.set_warnings(std::move(warnings_));
    graphs_.explain_tiling(summary);
    figures_.describe(summary);
    destination_.commit(summary);
    return summary;
  }

  Input_state& state_;
  /// A copy, which gets the defaults that all jobs share. The jobs refer to it.
  engine::Options options_;
  Reporter reporter_;
  Destination destination_;
  std::vector<Polygon> no_boundary_;
  Job_setting setting_;

  /// Conductors and vias in turn.
  std::vector<io::Layer> layers_;
  Box extent_;
  io::Stack_nets nets_;
  std::vector<engine::Warning> warnings_;
  Graph_totals graphs_;
  Input_figures figures_;
  // One of each for each conductor.
  std::vector<io::Layout> layouts_;
  std::deque<Job> jobs_;
  std::vector<io::Short_report> reports_;
};

}  // namespace

engine::Summary run_stack(const Verb_kind& kind, const engine::Input& input,
                          const engine::Output& output, const engine::Options& options,
                          const Job_limits& limits) {
  return Stack_job(kind, input, output, options, limits).run();
}

}  // namespace orthosdg::detail
