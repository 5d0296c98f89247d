// Critical area by net. Each conductor is a job whose shapes are its nets, and the reports of those
// jobs are added up.
#include "engine/job/stack/stack_job.h"

#include "engine/job/pipeline.h"
#include "engine/job/stack/netted_chip.h"
#include "engine/job/warnings.h"
#include "engine/verbs/short_summary.h"
#include "layout/read_number.h"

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
        given_(options),
        options_(options),
        reporter_(options.progress),
        destination_(output, kind.content, {state_.options().path, options.tech.value_or("")},
                     options.pairs),
        setting_{kind,  state_.name(), options_, no_boundary_, reporter_, destination_.is_wanted(),
                 limits} {
    options_.density.reset();
  }

  engine::Summary run() {
    reporter_.report("reading");
    chip_ = netted_chip(state_, options_, reporter_);
    if (options_.strict && !chip_.flaws.empty()) throw strict_refusal(chip_.flaws);
    choose_densities();
    make_jobs();
    choose_sizes();
    return measure();
  }

 private:
  void choose_densities() {
    densities_.assign(chip_.layouts.size(), given_.density);
    for (const std::string& text : given_.layer_density) {
      const auto [name, value] = assignment_in(text);
      double density = 0;
      const auto [end, error] = io::read_number(value, density);
      if (error != std::errc() || end != value.data() + value.size() ||
          !(density >= 0 && std::isfinite(density)))
        throw bad_option(option_name("layer_density") +
                         ": expected NAME=D with a number that is not negative, found " +
                         io::in_quotes(text));
      densities_[conductor_for(chip_.stack, name, "layer_density")] = density;
    }
    for (std::size_t i = 0; i < densities_.size() && !given_.layer_density.empty(); ++i) {
      if (!densities_[i] && chip_.layouts[i].shapes.size() > 0)
        throw bad_option(option_name("layer_density") + ": layer " +
                         io::printable(chip_.stack.conductors[i].name) +
                         " has none; add it, or give " + option_name("density") + " for the rest");
    }
  }

  void make_jobs() {
    const io::Units& units = chip_.layouts[0].units;
    if (!options_.clip)
      options_.clip = Box{units.to_user(chip_.extent.low), units.to_user(chip_.extent.high)};
    for (std::size_t i = 0; i < chip_.layouts.size(); ++i) {
      jobs_.emplace_back(setting_, setting_.place(chip_.nets.conductors[i].shapes,
                                                  statistics_of(chip_.layouts[i])));
      figures_.add(figures_of(chip_.layouts[i].shapes, units));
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
    const std::vector<Index>& nets = chip_.nets.conductors[layer].nets;
    const engine::Output no_output;
    Destination nowhere(no_output, setting_.kind.content, {});
    const Outcome outcome = map_and_reduce(job, nowhere);
    graphs_.add(outcome.graphs);
    engine::Summary summary;
    summary.add("layer", chip_.stack.conductors[layer].name);
    summary.add("shapes", static_cast<double>(chip_.layouts[layer].shapes.size()));
    summary.add("nets", static_cast<double>(nets.size()));
    io::Short_report& report =
        reports_.emplace_back(job.verb().summarise(*outcome.partial, summary).value());
    if (const std::optional<double> density = densities_[layer])
      describe_yield(density, *density * report.critical.average, summary);
    for (io::Hot_spot& spot : report.hot_spots) {
      spot.layer = layer;
      for (Index& shape : spot.shapes) shape = nets[shape];
    }
    return summary;
  }

  io::Short_report joined_report() {
    io::Short_report all = {options_.radii, options_.peak.value(), {}, {}, {}, {}};
    for (std::size_t i = 0; i < reports_.size(); ++i) {
      add_scaled(all.critical, reports_[i].critical, 1);
      append_all(all.hot_spots, std::move(reports_[i].hot_spots));
      all.layers.push_back(
          {chip_.stack.conductors[i].name, reports_[i].critical.areas, chip_.layouts[i].shapes});
    }
    io::keep_worst(all.hot_spots, most_pairs(options_));
    all.marker_count = marker_count(options_);
    all.names = chip_.names;
    // A defect falls on any one of the layers that the design uses.
    all.chances = [this](std::size_t columns, std::size_t rows) {
      const auto is_used = [](const io::Layout& layout) { return layout.shapes.size() > 0; };
      const auto used =
          static_cast<double>(std::count_if(chip_.layouts.begin(), chip_.layouts.end(), is_used));
      std::vector<double> mean(columns * rows);
      for (std::size_t layer = 0; layer < reports_.size(); ++layer) {
        if (!is_used(chip_.layouts[layer])) continue;
        const std::vector<double> chances = reports_[layer].chances(columns, rows);
        for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += chances[i] / used;
      }
      return mean;
    };
    all.shapes_near = [this](Index layer, const Box& box) {
      std::vector<io::Nearby_shape> shapes = reports_[layer].shapes_near(0, box);
      for (io::Nearby_shape& own : shapes) own.shape = chip_.nets.conductors[layer].nets[own.shape];
      return shapes;
    };
    return all;
  }

  /// The mean number of shorts, if there are densities.
  std::optional<double> expected_shorts(const io::Short_report& all) const {
    if (given_.layer_density.empty())
      return given_.density ? std::optional(*given_.density * all.critical.average) : std::nullopt;
    double sum = 0;
    for (std::size_t i = 0; i < reports_.size(); ++i)
      sum += densities_[i].value_or(0) * reports_[i].critical.average;
    return sum;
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
      summary.add("nets", static_cast<double>(chip_.nets.count));
      summary.add("clip", std::vector{window.low.x, window.low.y, window.high.x, window.high.y});
      describe_shorts(report, least_spacing, options_, summary);
      if (const std::optional<double> shorts = expected_shorts(report))
        describe_yield(given_.density, *shorts, summary);
      destination_.open(jobs_[0].sheet(chip_.layouts[0]), false, setting_.limits.waiting_bytes);
      reporter_.repeat();  // A job that was cancelled must not replace the file.
      destination_.finish(report);
    }
    std::vector<engine::Warning> warnings = std::move(chip_.flaws);
    add_warnings(warnings, std::move(chip_.notes));
    add_warnings(warnings, default_peak_notes(given_, state_.name()));
    add_warnings(warnings, check_warnings(graphs_.failed_checks, state_.name()));
    add_warnings(warnings, destination_.notes());
    summary.set_warnings(std::move(warnings));
    graphs_.explain_tiling(summary);
    figures_.describe(summary);
    std::size_t single_cuts = 0;
    for (const io::Via_count& via : chip_.nets.vias) single_cuts += via.single;
    summary.add("single_cut_vias", static_cast<double>(single_cuts));
    destination_.commit(summary);
    return summary;
  }

  Input_state& state_;
  const engine::Options& given_;
  /// A copy, which gets the defaults that all jobs share, and no density. The jobs refer to it.
  engine::Options options_;
  Reporter reporter_;
  Destination destination_;
  std::vector<Polygon> no_boundary_;
  Job_setting setting_;

  Netted_chip chip_;
  Graph_totals graphs_;
  Input_figures figures_;
  // One of each for each conductor.
  std::vector<std::optional<double>> densities_;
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
