#include "engine/job.h"

#include "engine/computation.h"
#include "engine/defaults.h"
#include "engine/destination.h"

#include <algorithm>
#include <filesystem>

namespace orthosdg::detail {
namespace {

using io::User_error;

void check_options(const engine::Options& options) {
  if (options.tolerance && !(*options.tolerance > 0))
    throw User_error("the tolerance must be positive");
  if (options.clip && !(options.clip->width() > 0 && options.clip->height() > 0))
    throw User_error("the clip box must have an area");
}

Box clip_box(const engine::Options& options, const io::Layout& layout) {
  if (!options.clip) return default_box(layout);
  const io::Units& units = layout.units;
  const auto convert = [&](Point p) { return Point{units.from_user(p.x), units.from_user(p.y)}; };
  return {convert(options.clip->low), convert(options.clip->high)};
}

std::string describe(const Shape_error& error, const io::Layout& layout, const std::string& name) {
  const auto [first, second] = std::minmax({error.first(), error.second()});
  const Point place = layout.units.to_user(error.place());
  std::string text =
      name + (layout.lines.empty() ? "" : ":" + std::to_string(layout.lines[second])) + ": " +
      error.what() + " near (" + io::number_text(place.x) + ", " + io::number_text(place.y) + ")";
  for (const Index shape : first == second ? std::vector{first} : std::vector{first, second}) {
    if (layout.lines.empty()) break;
    text += "; shape " + std::to_string(shape) + " starts on line " +
            std::to_string(layout.lines[shape]);
    if (!layout.features.empty() && !layout.features[shape].id.empty())
      text += " and has id " + io::printable(layout.features[shape].id);
  }
  return text;
}

}  // namespace

void Job::check_tolerance(const std::vector<Index>& edges) const {
  const double limit = 2e6 + 20 * static_cast<double>(edges.size());
  double points = 0;
  std::vector<Index> arcs;
  std::copy_if(edges.begin(), edges.end(), std::back_inserter(arcs), [&](Index i) {
    const Diagram::Edge& edge = diagram.edges()[i];
    const auto& sites = diagram.sites();
    return edge.is_primary &&
           sites[edge.sites[0]].is_segment() != sites[edge.sites[1]].is_segment();
  });
  visit_parts(arcs, [&](const Diagram::Edge& /*edge*/, const Curve& part) {
    points += part.polyline_segments(tolerance);
  });
  if (!(points <= limit)) {
    throw User_error("a tolerance of " + io::number_text(layout.units.to_user(tolerance)) +
                     " would need " + io::number_text(points) + " points, over the limit of " +
                     io::number_text(limit) + "; give a larger --tolerance");
  }
}

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, Without_output mode,
                        const std::function<void(const Job&)>& draw) {
  check_options(options);
  const Reporter reporter(options.progress);
  Input_state& state = Input_state::of(input);
  Destination destination(output, state.options().path);
  const std::string name = state.name();
  reporter.report("reading");
  const io::Layout& layout = state.layout();
  const bool draws = destination.is_wanted() || mode == Without_output::still_draws;
  const Box box = clip_box(options, layout);
  if (draws && !(layout.units.to_user(magnitude(box)) < 1e307 && magnitude(box) < 1e307 &&
                 box.width() > 0 && box.height() > 0)) {
    throw User_error(
        name +
        ": coordinate overflow: doubles cannot hold the box to draw in; give another --clip");
  }

  const Computation result = compute(layout.shapes, {options.verify, draws}, reporter);
  engine::Summary summary;
  summary.add("sites", static_cast<double>(result.sites));
  summary.add("seconds", std::ceil(result.seconds * 1e6) / 1e6);
  summary.add("generic_calls", static_cast<double>(result.generic_calls));
  if (result.is_valid) summary.add("valid", *result.is_valid);
  describe_layout(layout, summary);
  if (!draws || !result.is_valid.value_or(true)) return summary;

  reporter.report("writing");
  const double tolerance = options.tolerance ? layout.units.from_user(*options.tolerance)
                                             : default_tolerance(layout, box);
  const Point low = layout.units.to_user(box.low);
  const Point high = layout.units.to_user(box.high);
  summary.add("clip", std::vector{low.x, low.y, high.x, high.y});
  summary.add("tolerance", layout.units.to_user(tolerance));
  const auto visible_sites = [&] {
    const std::vector<Diagram::Site>& sites = result.diagram.sites();
    return std::count_if(sites.begin(), sites.end(),
                         [&](const Diagram::Site& site) { return box.contains(site.source); });
  };
  Job job = {name, layout, result.diagram, box, tolerance, reporter, summary, {}};
  if (destination.is_wanted()) {
    job.open_writer = [&](std::function<double()> usual_clearance) -> io::Writer& {
      return destination.open({std::filesystem::path(name).filename(), layout, box, visible_sites,
                               std::move(usual_clearance)});
    };
  }
  try {
    draw(job);
  } catch (const Shape_error& error) {
    throw User_error(describe(error, layout, name));
  }
  if (destination.is_wanted()) destination.finish();
  return summary;
}

}  // namespace orthosdg::detail
