// Critical area. Each tile measures its part of the window, and those figures add up. The batches
// only rank the pairs of shapes, for the hot spots.
#include <orthosdg/impl/cells/border_lines.h>
#include <orthosdg/impl/critical_area/double_cover.h>

#include "engine/verbs/heat_map.h"
#include "engine/verbs/hot_spots.h"
#include "engine/verbs/typed_verb.h"
#include "layout/message.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {
namespace {

struct Short_sums {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.critical.areas, self.critical.average, self.least_spacing, self.hot_spots);
  }

  void add(const Short_sums& other) {
    if (!other.critical.areas.empty()) add_scaled(critical, other.critical, 1);
    least_spacing = std::min(least_spacing, other.least_spacing);
    io::keep_worst(hot_spots, other.hot_spots);
  }

  Critical_area critical;
  double least_spacing = HUGE_VAL;
  /// Only the worst, in order.
  std::vector<io::Hot_spot> hot_spots;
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
    for (const double radius : radii_)
      defects_.radii.push_back(workspace.from_user(radius) * stretch_);
  }

 private:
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
    if (job_.has_output) pieces = pair_pieces(tile, window, cover.sectors());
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
    io::keep_worst(sums.hot_spots, hot_spots_of(std::move(pieces), defects_, slack));
    return {};
  }

  void add_fields(const Short_sums& sums, engine::Summary& summary) const override {
    describe_shorts({radii_, peak_, in_user_units(sums.critical), {}, {}, {}},
                    job_.workspace.to_user(sums.least_spacing), job_.options.density, summary);
  }

  std::optional<io::Short_report> report(const Short_sums& sums) const override {
    const Workspace& workspace = job_.workspace;
    std::vector<io::Hot_spot> spots = sums.hot_spots;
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
        [this](Index /*layer*/, const Box& box) { return shapes_near(job_, box); }};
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
      return options.stack.empty() ? Division::one_job : Division::by_conductor;
    }};

}  // namespace orthosdg::detail
