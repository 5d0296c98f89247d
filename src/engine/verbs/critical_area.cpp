#include <orthosdg/cells/shape_borders.h>
#include <orthosdg/critical_area/double_cover.h>

#include "engine/coordinates/defaults.h"
#include "engine/diagrams/computation.h"
#include "engine/job/job.h"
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

class Critical_area_verb : public Verb {
 public:
  using Verb::Verb;

  Verb_needs needs() const override {
    Verb_needs needs;
    const Workspace& workspace = job_.workspace;
    // A window in degrees is cut in degrees.
    needs.tiles.is_for_user = workspace.is_geographic();
    needs.tiles.domain = workspace.is_geographic()
                             ? joined(workspace.user_box(), workspace.user_extent())
                             : job_.bounded_domain();
    needs.measures_spacing = true;
    needs.needs_spacing_first = job_.options.radii.empty() || !job_.options.peak;
    needs.tiles.certainty = Certainty::two_nearest_shapes;
    needs.goes_by_shape = true;
    needs.needs_index = true;
    return needs;
  }

  void prepare() override {
    if (!(magnitude(job_.bounded_domain()) < 1e70))
      throw engine::Error(job_.name +
                          ": coordinate overflow: critical area needs coordinates under 1e70");
    take_spacing(HUGE_VAL);
  }

  void take_spacing(double least) override {
    const Workspace& workspace = job_.workspace;
    const double smallest = workspace.to_user(
        smallest_harmful_radius(least == HUGE_VAL ? std::nullopt : std::optional(least),
                                workspace.median_length(), workspace.box()));
    radii_ = job_.options.radii.empty() ? default_radii(smallest) : job_.options.radii;
    peak_ = job_.options.peak.value_or(default_radii(smallest)[0]);
    defects_ = {{}, workspace.from_user(peak_) * stretch_};
    for (const double radius : radii_)
      defects_.radii.push_back(workspace.from_user(radius) * stretch_);
  }

  Parcel draw(const Tile_diagram& tile, Totals& totals) const override {
    const Workspace& workspace = job_.workspace;
    const Box& all = workspace.is_geographic() ? workspace.user_box() : workspace.box();
    const Box box = tile.tile == nullptr ? all : shared_by(all, tile.tile->box);
    Parcel parcel;
    if (!(box.width() > 0 && box.height() > 0)) return parcel;
    const Window window = workspace.is_geographic() ? workspace.window_of(box) : Window(box);
    totals.critical =
        double_cover(tile.input.shapes, tile.diagram, window, defects_,
                     [&](const std::vector<Shape>& shapes, const Diagram_options& options) {
                       if (tile.tile == nullptr) job_.reporter.report("measuring");
                       return compute_diagram(shapes, options);
                     });
    if (!job_.has_output) return parcel;
    Border_arcs(tile.diagram, 0).visit_all([&](const Border_arc& arc) {
      window.visit_parts(arc.curve, [&](const Curve& part) {
        if (part.source() != part.target()) parcel.hot_spots.push_back(hot_spot(tile, arc, part));
      });
    });
    parcel.hot_spots = summed_by_pair(std::move(parcel.hot_spots));
    return parcel;
  }

  io::Results finish(Parcel parcel, const Batch& /*batch*/, Totals& totals) const override {
    Totals own;
    own.hot_spots = summed_by_pair(std::move(parcel.hot_spots));
    totals.add(own);
    return {};
  }

  void summarise(const Totals& totals, engine::Summary& summary) const override {
    const Critical_area critical = in_user_units(totals.critical);
    if (totals.counts.least_spacing != HUGE_VAL)
      summary.add("least_spacing", job_.workspace.to_user(totals.counts.least_spacing));
    summary.add("radii", radii_);
    summary.add("critical_area", critical.areas);
    summary.add("peak", peak_);
    summary.add("average_critical_area", critical.average);
    if (!job_.options.density) return;
    summary.add("density", *job_.options.density);
    summary.add("yield", std::exp(-*job_.options.density * critical.average));
  }

  std::optional<io::Short_report> report(const Totals& totals) const override {
    const Workspace& workspace = job_.workspace;
    std::vector<io::Hot_spot> spots = totals.hot_spots;
    for (io::Hot_spot& spot : spots)
      spot = {spot.shapes,
              workspace.to_user(workspace.to_user(spot.area)) / (stretch_ * stretch_),
              workspace.to_user(spot.spacing),
              {workspace.to_globe(spot.nearest[0]), workspace.to_globe(spot.nearest[1])}};
    return io::Short_report{
        radii_, peak_, in_user_units(totals.critical), std::move(spots),
        [this](std::size_t columns, std::size_t rows) { return chances(columns, rows); }};
  }

 private:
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
    for_each_in_parallel(rows, [&](std::size_t row) {
      job_.reporter.report("drawing the heat map");
      for (std::size_t i = row * columns * tries; i < (row + 1) * columns * tries; ++i) {
        const auto place = [&](std::size_t whole, std::size_t seed) {
          return static_cast<double>(whole) + (tries == 1 ? 0.5 : scattered(seed));
        };
        const Point p = {box.low.x + pixel.x * place(i / tries % columns, 2 * i),
                         box.high.y + pixel.y * place(row, 2 * i + 1)};
        values[i / tries] += defects_.share_reaching(second_nearest_distance(
                                 job_.source->index(), job_.workspace.from_user(p))) /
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

const Verb_kind critical_area_verb = {make_verb<Critical_area_verb>, io::Content::short_report,
                                      Default_box::extent};

}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary critical_area(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::critical_area_verb);
}

}  // namespace orthosdg::engine
