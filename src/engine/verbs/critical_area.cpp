#include <orthosdg/cells/shape_borders.h>
#include <orthosdg/critical_area/double_cover.h>

#include "engine/coordinates/defaults.h"
#include "engine/diagrams/computation.h"
#include "engine/verbs/typed_verb.h"
#include "layout/message.h"
#include "store/parallel.h"
#include "store/tile_splitter.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {
namespace {

/// Sums the parts of each pair's border, and keeps the narrowest place.
std::vector<io::Hot_spot> summed_by_pair(std::vector<io::Hot_spot> parts) {
  std::sort(parts.begin(), parts.end(), [](const io::Hot_spot& a, const io::Hot_spot& b) {
    return std::tie(a.shapes, a.spacing, a.nearest, a.area) <
           std::tie(b.shapes, b.spacing, b.nearest, b.area);
  });
  std::vector<io::Hot_spot> pairs;
  for (const io::Hot_spot& part : parts) {
    if (pairs.empty() || pairs.back().shapes != part.shapes) {
      pairs.push_back(part);
    } else {
      pairs.back().area += part.area;
    }
  }
  return pairs;
}

/// To the outline of the second nearest shape; infinite if there is none.
double second_nearest_distance(const Outline_index& index, Point p) {
  const auto first = index.nearest(p);
  const auto second = first ? index.nearest(p, first->shape) : std::nullopt;
  return second ? second->distance : HUGE_VAL;
}

struct Short_sums {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.critical.areas, self.critical.average, self.least_spacing, self.hot_spots);
  }

  void add(const Short_sums& other) {
    if (!other.critical.areas.empty()) add_scaled(critical, other.critical, 1);
    least_spacing = std::min(least_spacing, other.least_spacing);
    keep_worst_of(other.hot_spots);
  }

  void keep_worst_of(const std::vector<io::Hot_spot>& more) {
    constexpr std::ptrdiff_t most_hot_spots = 100;
    hot_spots.insert(hot_spots.end(), more.begin(), more.end());
    // Copies of one cell differ only by rounding, and should go by their numbers.
    const auto rank_of = [](const io::Hot_spot& spot) {
      return std::pair(-static_cast<float>(spot.area), spot.shapes);
    };
    const auto kept =
        hot_spots.begin() + std::min(most_hot_spots, hot_spots.end() - hot_spots.begin());
    std::partial_sort(
        hot_spots.begin(), kept, hot_spots.end(),
        [&](const io::Hot_spot& a, const io::Hot_spot& b) { return rank_of(a) < rank_of(b); });
    hot_spots.erase(kept, hot_spots.end());
  }

  Critical_area critical;
  double least_spacing = HUGE_VAL;
  /// Only the worst, in order.
  std::vector<io::Hot_spot> hot_spots;
};

class Critical_area_verb : public Typed_verb<Short_sums, io::Hot_spot> {
 public:
  using Typed_verb::Typed_verb;

  Demands demands() const override {
    const Workspace& workspace = job_.workspace;
    Tile_layout tiles;
    // A window in degrees is cut in degrees.
    tiles.is_for_user = workspace.is_geographic();
    tiles.domain = workspace.is_geographic() ? joined(workspace.user_box(), workspace.user_extent())
                                             : job_.bounded_domain();
    tiles.certainty = Certainty::two_nearest_shapes;
    return {tiles, Gathering::by_shape};
  }

  void prepare(const std::function<double()>& least_spacing) override {
    if (!(magnitude(job_.bounded_domain()) < 1e70))
      throw bad_input(job_.name +
                      ": coordinate overflow: critical area needs coordinates under 1e70");
    const Workspace& workspace = job_.workspace;
    const double least =
        job_.options.radii.empty() || !job_.options.peak ? least_spacing() : HUGE_VAL;
    const double smallest = workspace.to_user(
        smallest_harmful_radius(least == HUGE_VAL ? std::nullopt : std::optional(least),
                                workspace.statistics().median_length, workspace.box()));
    radii_ = job_.options.radii.empty() ? default_radii(smallest) : job_.options.radii;
    peak_ = job_.options.peak.value_or(default_radii(smallest)[0]);
    defects_ = {{}, workspace.from_user(peak_) * stretch_};
    for (const double radius : radii_)
      defects_.radii.push_back(workspace.from_user(radius) * stretch_);
  }

 private:
  void map_tile(const Tile_diagram& tile, Short_sums& sums,
                std::vector<io::Hot_spot>& spots) const override {
    sums.least_spacing = least_spacing_in(tile.diagram, tile.tile.reach);
    const Workspace& workspace = job_.workspace;
    const Box& all = workspace.is_geographic() ? workspace.user_box() : workspace.box();
    const Box box = shared_by(all, tile.tile.box);
    if (!(box.width() > 0 && box.height() > 0)) return;
    const Window window = workspace.is_geographic() ? workspace.window_of(box) : Window(box);
    sums.critical =
        double_cover(tile.input.shapes, tile.diagram, window, defects_,
                     [&](const std::vector<Shape>& shapes, const Diagram_options& options) {
                       if (tile.tile.is_whole()) job_.reporter.report("measuring");
                       return compute_diagram(shapes, options);
                     });
    if (!job_.has_output) return;
    Border_arcs(tile.diagram, 0).visit_all([&](const Border_arc& arc) {
      window.visit_parts(arc.curve, [&](const Curve& part) {
        if (part.source() != part.target()) spots.push_back(hot_spot(tile, arc, part));
      });
    });
    spots = summed_by_pair(std::move(spots));
  }

  io::Results reduce_batch(const Shape_batch& /*batch*/, Short_sums& sums,
                           std::vector<io::Hot_spot> spots) const override {
    sums.keep_worst_of(summed_by_pair(std::move(spots)));
    return {};
  }

  void add_fields(const Short_sums& sums, engine::Summary& summary) const override {
    const Critical_area critical = in_user_units(sums.critical);
    if (sums.least_spacing != HUGE_VAL)
      summary.add("least_spacing", job_.workspace.to_user(sums.least_spacing));
    summary.add("radii", radii_);
    summary.add("critical_area", critical.areas);
    summary.add("peak", peak_);
    summary.add("average_critical_area", critical.average);
    if (!job_.options.density) return;
    summary.add("density", *job_.options.density);
    summary.add("yield", std::exp(-*job_.options.density * critical.average));
  }

  std::optional<io::Short_report> report(const Short_sums& sums) const override {
    const Workspace& workspace = job_.workspace;
    std::vector<io::Hot_spot> spots = sums.hot_spots;
    for (io::Hot_spot& spot : spots)
      spot = {spot.shapes,
              workspace.to_user(workspace.to_user(spot.area)) / (stretch_ * stretch_),
              workspace.to_user(spot.spacing),
              {workspace.to_globe(spot.nearest[0]), workspace.to_globe(spot.nearest[1])}};
    return io::Short_report{
        radii_, peak_, in_user_units(sums.critical), std::move(spots),
        [this](std::size_t columns, std::size_t rows) { return chances(columns, rows); }};
  }

  Critical_area in_user_units(const Critical_area& critical) const {
    const double unit = job_.workspace.to_user(1.0) / stretch_;
    Critical_area result = {std::vector<double>(radii_.size()), 0};
    if (!critical.areas.empty()) add_scaled(result, critical, unit * unit);
    return result;
  }

  /// Each place on the border counts as it would between two parallel wires.
  io::Hot_spot hot_spot(const Tile_diagram& tile, const Border_arc& arc, const Curve& part) const {
    const Bisector& bisector = Curve_access::bisector(part);
    const auto [from, to] = Curve_access::ends(part);
    const auto width_at = [&](double u) {
      return 2 * (defects_.mean_radius() - defects_.along_normal(bisector.clearance(u)));
    };
    const std::size_t low = arc.shapes[0] < arc.shapes[1] ? 0 : 1;
    const auto nearest = [&](std::size_t side) {
      return nearest_on_site(tile.diagram, arc.sites[side], part.narrowest());
    };
    return {tile.numbers_of({arc.shapes[low], arc.shapes[1 - low]}),
            boost::math::quadrature::gauss<double, 7>::integrate(width_at, from.parameter,
                                                                 to.parameter),
            2 * part.clearance(),
            {nearest(low), nearest(1 - low)}};
  }

  /// A pixel that is wider than the gaps between shapes gets the mean of several places in it.
  std::vector<double> chances(std::size_t columns, std::size_t rows) const {
    const Box& box = job_.workspace.user_box();
    const Point pixel = {box.width() / static_cast<double>(columns),
                         -box.height() / static_cast<double>(rows)};
    const std::size_t tries =
        job_.workspace.box().width() > defects_.peak * static_cast<double>(columns) ? 8 : 1;
    std::vector<double> values(columns * rows);
    const Outline_index& index = job_.source().index();
    for_each_in_parallel(rows, [&](std::size_t row) {
      job_.reporter.report("drawing the heat map");
      for (std::size_t i = row * columns * tries; i < (row + 1) * columns * tries; ++i) {
        const auto place = [&](std::size_t whole, std::size_t seed) {
          return static_cast<double>(whole) + (tries == 1 ? 0.5 : scattered(seed));
        };
        const Point p = {box.low.x + pixel.x * place(i / tries % columns, 2 * i),
                         box.high.y + pixel.y * place(row, 2 * i + 1)};
        values[i / tries] +=
            defects_.share_reaching(second_nearest_distance(index, job_.workspace.from_user(p))) /
            static_cast<double>(tries);
      }
    });
    return values;
  }

  /// A window in degrees may lie where the projection is not true to scale.
  double stretch_ = job_.workspace.stretch_in_box();
  /// In the user's units, and the same in the workspace's.
  std::vector<double> radii_;
  double peak_ = 0;
  Defects defects_ = {};
};

}  // namespace

const Verb_kind critical_area_verb = {
    make_verb<Critical_area_verb>, io::Content::short_report, Minded_flaws::of_polygons, false,
    [](const engine::Options& /*options*/) { return Result_area::measured_extent; }};

}  // namespace orthosdg::detail
