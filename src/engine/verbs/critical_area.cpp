// Critical area. Each tile measures its part of the window, and those figures add up. The batches
// only rank the pairs of shapes, for the hot spots.
#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/critical_area/double_cover.h>

#include "engine/verbs/heat_map.h"
#include "engine/verbs/hot_spots.h"
#include "engine/verbs/short_summary.h"
#include "engine/verbs/typed_verb.h"
#include "layout/message.h"
#include "store/parallel_batches.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {
namespace {

struct Short_sums {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.critical.areas, self.critical.average, self.least_spacing, self.hot_spots,
                    self.most_pairs);
  }

  void add(const Short_sums& other) {
    if (!other.critical.areas.empty()) add_scaled(critical, other.critical, 1);
    least_spacing = std::min(least_spacing, other.least_spacing);
    most_pairs = std::max(most_pairs, other.most_pairs);
    hot_spots.insert(hot_spots.end(), other.hot_spots.begin(), other.hot_spots.end());
    if (hot_spots.size() / 2 > most_pairs) io::keep_worst(hot_spots, most_pairs);
  }

  Critical_area critical;
  double least_spacing = HUGE_VAL;
  /// The worst `most_pairs` are among these.
  std::vector<io::Hot_spot> hot_spots;
  std::size_t most_pairs = 0;
};

class Critical_area_verb : public Typed_verb<Short_sums, Pair_piece> {
 public:
  using Typed_verb::Typed_verb;

  Demands demands() const override {
    const Workspace& workspace = job_.workspace;
    Tile_layout tiles;
    // A window in degrees is cut in degrees.
    tiles.is_for_user = job_.options.geographic;
    tiles.domain = job_.options.geographic ? joined(workspace.user_box(), workspace.user_extent())
                                           : job_.bounded_domain();
    tiles.certainty = Certainty::two_nearest_shapes;
    Demands wanted = {tiles, Gathering::by_shape, Diagram_use::second_shapes};
    wanted.uses_tolerance = false;
    return wanted;
  }

  void prepare(const std::function<double()>& least_spacing) override {
    // A product of four lengths must not overflow, nor the window's area underflow.
    constexpr double largest_coordinate = 1e70;
    constexpr double shortest_side = 1e-140;
    if (!(magnitude(job_.bounded_domain()) < largest_coordinate))
      throw bad_input(job_.name +
                      ": coordinate overflow: critical area needs coordinates under 1e70");
    const Workspace& workspace = job_.workspace;
    if (!(std::min(workspace.user_box().width(), workspace.user_box().height()) > shortest_side))
      throw bad_input(
          job_.name +
          ": coordinate underflow: critical area needs a window with sides over 1e-140");
    const std::vector<double> usual = job_.radii_for_spacing(
        job_.options.radii.empty() || !job_.options.peak ? least_spacing() : HUGE_VAL);
    radii_ = job_.options.radii.empty() ? usual : job_.options.radii;
    peak_ = job_.options.peak.value_or(usual[0]);
    defects_ = {{}, workspace.from_user(peak_) * stretch_};
    if (job_.options.power.value_or(stappers_power) != stappers_power || job_.options.largest)
      defects_.law = size_law();
    for (const double radius : radii_)
      defects_.radii.push_back(workspace.from_user(radius) * stretch_);
  }

 private:
  static constexpr double stappers_power = 3;

  Size_law size_law() const {
    // The law's formulas take up to the fourth power of a length over the peak.
    constexpr double widest_ratio = 1e60;
    const double largest = job_.options.largest.value_or(HUGE_VAL) / peak_;
    const auto is_moderate = [&](double ratio) {
      return ratio < widest_ratio && ratio * widest_ratio > 1;
    };
    if (!is_moderate(magnitude(job_.bounded_domain()) / defects_.peak) ||
        (job_.options.largest && !is_moderate(largest)))
      throw bad_option(option_name("peak") +
                       ": expected it within a factor of 1e60 of the coordinates and of " +
                       option_name("largest"));
    return {job_.options.power.value_or(stappers_power), largest};
  }

  void map_tile(const Tile_diagram& tile, Short_sums& sums,
                std::vector<Pair_piece>& pieces) const override {
    sums.least_spacing = least_spacing_in(tile.diagram, tile.tile.reach);
    const Workspace& workspace = job_.workspace;
    const Box& all = job_.options.geographic ? workspace.user_box() : workspace.box();
    const Box box = shared_by(all, tile.tile.box);
    if (!(box.width() > 0 && box.height() > 0)) return;
    const Window window = job_.options.geographic ? workspace.outline_of(box) : Window(box);
    if (tile.tile.is_whole()) job_.reporter.report("measuring");
    const Double_cover cover(tile.input.shapes, tile.diagram, window, defects_,
                             job_.supervision().quiet_watch());
    sums.critical = cover.total();
    if (job_.options.verify)
      check_critical_area(job_.check_basis(), window, defects_, sums.critical);
    if (!job_.has_output) return;
    pieces = pair_pieces(tile, window, cover.sectors());
    // On a cluster no later step has the shapes.
    for (Pair_piece& piece : pieces) {
      if (job_.is_one_region && !piece.is_border)
        find_true_gap(job_, piece.shapes, piece.spacing, piece.nearest);
    }
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Short_sums& sums,
                           std::vector<Pair_piece> pieces) const override {
    // In degrees, two tiles follow their seam with different chords.
    const Workspace& workspace = job_.workspace;
    // An edge that grazes a seam is cut that many times farther apart than the windows differ.
    constexpr double flattest_crossing = 4096;
    const double slack =
        slack_in(workspace) +
        (job_.options.geographic
             ? flattest_crossing * Workspace::outline_accuracy * workspace.box().width()
             : 0);
    // A sector's side may be off by a rounding of the coordinates, as far out as defects count.
    constexpr double few_roundings = 0x1p-48;
    const Box& box = workspace.box();
    const double least_area = few_roundings * magnitude(box) *
                              std::min({defects_.mean_radius(), box.width(), box.height()});
    sums.most_pairs = most_pairs(job_.options);
    append_all(sums.hot_spots,
               hot_spots_of(std::move(pieces), defects_,
                            {sums.most_pairs, marker_count(job_.options), slack, least_area}));
    return {};
  }

  void add_fields(const Short_sums& sums, engine::Summary& summary) const override {
    const Critical_area critical = in_user_units(sums.critical);
    describe_shorts({radii_, peak_, critical, {}, {}, {}},
                    job_.workspace.to_user(sums.least_spacing), job_.options, summary);
    if (const std::optional<double> density = job_.options.density)
      describe_yield(density, *density * critical.average, summary);
  }

  std::vector<engine::Warning> notes_on(const Short_sums& /*sums*/) const override {
    return default_peak_notes(job_.options, job_.name);
  }

  std::optional<io::Short_report> report(const Short_sums& sums) const override {
    const Workspace& workspace = job_.workspace;
    std::vector<io::Hot_spot> spots = sums.hot_spots;
    io::keep_worst(spots, most_pairs(job_.options));
    if (job_.shapes.size() > 0 && !spots.empty()) {
      job_.source();  // Threads must not wait for each other to build it.
      constexpr std::size_t pairs_in_a_task = 256;
      for_each_in_batches(spots.size(), pairs_in_a_task, [&](std::size_t i) {
        job_.reporter.repeat_now_and_then(i + 1);
        find_true_gap(job_, spots[i].shapes, spots[i].spacing, spots[i].nearest);
      });
    }
    // No defect bridges such a gap, so the share is only the error of the integrals.
    const auto is_too_wide = [&](const io::Hot_spot& spot) {
      return spot.spacing / 2 >= defects_.largest();
    };
    spots.erase(std::remove_if(spots.begin(), spots.end(), is_too_wide), spots.end());
    for (io::Hot_spot& spot : spots) {
      spot.area = workspace.to_user(workspace.to_user(spot.area)) / (stretch_ * stretch_);
      spot.spacing = workspace.to_user(spot.spacing);
      for (Point& p : spot.nearest) p = workspace.to_written(p);
      for (Polyline& stretch : spot.stretches) {
        for (Point& p : stretch) p = workspace.to_written(p);
      }
    }
    return io::Short_report{
        radii_,
        peak_,
        in_user_units(sums.critical),
        std::move(spots),
        [this](std::size_t columns, std::size_t rows) {
          return chances_of_shorts(job_, defects_, columns, rows);
        },
        [this](Index /*layer*/, const Box& box) { return shapes_near(job_, box); },
        {},
        marker_count(job_.options)};
  }

  Critical_area in_user_units(const Critical_area& critical) const {
    const double unit = job_.workspace.to_user(1.0) / stretch_;
    Critical_area result = {std::vector<double>(radii_.size()), 0};
    if (!critical.areas.empty()) add_scaled(result, critical, unit * unit);
    return result;
  }

  /// A window in degrees may lie where the projection is not true to scale.
  double stretch_ = job_.workspace.stretch_in_box();
  /// The radii and the peak are in the user's units. `defects_` has both in the workspace's.
  std::vector<double> radii_;
  double peak_ = 0;
  Defects defects_ = {};
};

}  // namespace

const Verb_kind critical_area_verb = {
    make_verb<Critical_area_verb>,
    io::Content::short_report,
    Minded_flaws::of_polygons,
    false,
    [](const engine::Options& /*options*/) { return Result_area::measured_extent; },
    [](const engine::Options& options) {
      const bool has_nets = !options.stack.empty() || options.tech || !options.labels.empty() ||
                            !options.layer_density.empty();
      return has_nets ? Division::by_conductor : Division::one_job;
    }};

}  // namespace orthosdg::detail
