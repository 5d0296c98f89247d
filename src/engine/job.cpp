#include "engine/job.h"

#include "engine/computation.h"
#include "engine/input_state.h"
#include "engine/warnings.h"

#include <algorithm>
#include <filesystem>

namespace orthosdg::detail {
namespace {

using engine::Error;

void check_options(const engine::Options& options) {
  for (const auto& [name, value] : {std::pair{"tolerance", options.tolerance},
                                    {"max-distance", options.max_distance},
                                    {"below", options.below},
                                    {"simplify", options.simplify}}) {
    if (value && !(*value > 0 && std::isfinite(*value)))
      throw Error(std::string("--") + name + ": expected a positive number");
  }
  if (options.min_branch && !(*options.min_branch >= 0))
    throw Error("--min-branch: expected a number that is not negative");
  if (options.geographic && options.planar)
    throw Error("--geographic and --planar exclude each other");
  // A box of degrees that passes the antimeridian has its west side at the greater longitude.
  const auto has_area = [&](const Box& box) {
    return (box.width() > 0 || (options.geographic && box.width() < 0)) && box.height() > 0;
  };
  if (options.clip && !has_area(*options.clip))
    throw Error("--clip: expected x0,y0,x1,y1 with x0 < x1 and y0 < y1");
}

void check_box(const Workspace& workspace, const std::string& name) {
  const Box& box = workspace.box();
  if (magnitude(workspace.user_box()) < 1e307 && magnitude(box) < 1e307 && box.width() > 0 &&
      box.height() > 0)
    return;
  throw Error(name +
              ": coordinate overflow: doubles cannot hold the box to draw in; give another --clip");
}

std::vector<Polygon> boundary_of(const engine::Options& options, const io::Layout& layout,
                                 std::vector<engine::Warning>& warnings) {
  std::vector<Polygon> polygons;
  if (!options.within) return polygons;
  for (const Shape& shape : options.within->shapes())
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  Input_state& state = Input_state::of(*options.within);
  if (polygons.empty()) throw Error(state.name() + ": --within needs polygons, and there are none");
  for (const engine::Warning& warning : reading_warnings(state.layout(), state.name()))
    warnings.push_back(warning);
  if (!layout.crs.empty() && !state.layout().crs.empty() && layout.crs != state.layout().crs)
    warnings.push_back(
        {"another crs",
         state.name() + ": its crs differs from the input's, and nothing is reprojected"});
  return polygons;
}

void refuse_flaws(const std::vector<engine::Warning>& flaws) {
  if (flaws.empty()) return;
  std::string text = "--strict: the input has " + std::to_string(flaws.size()) +
                     (flaws.size() == 1 ? " flaw" : " flaws");
  for (const engine::Warning& flaw : flaws) text += '\n' + flaw.message;
  throw Error(text);
}

}  // namespace

io::Writer& Job::open_writer(const std::function<std::vector<double>()>& clearances) const {
  const auto visible_sites = [this] {
    return std::count_if(
        diagram.sites().begin(), diagram.sites().end(),
        [&](const Diagram::Site& site) { return workspace.box().contains(site.source); });
  };
  const auto usual_clearance = [this, clearances] {
    std::vector<double> values = clearances();
    values.erase(std::remove(values.begin(), values.end(), 0.0), values.end());
    if (values.empty()) values.push_back(workspace.box().width() / 10);
    const auto most = values.begin() + static_cast<std::ptrdiff_t>(values.size() * 9 / 10);
    std::nth_element(values.begin(), most, values.end());
    return workspace.to_user(*most);
  };
  return destination.open({std::filesystem::path(name).filename(), layout, workspace.user_box(),
                           workspace.is_geographic(), visible_sites,
                           clearances ? std::function<double()>(usual_clearance) : nullptr});
}

void Job::check_tolerance(const Diagram& source, const std::vector<Index>& edges,
                          double more_points) const {
  const double limit =
      2e6 + 20 * static_cast<double>(more_points > 0 ? source.edges().size() : edges.size());
  double points = more_points;
  for (const Index i : edges) {
    const Diagram::Edge& edge = source.edges()[i];
    if (!edge.is_primary ||
        source.sites()[edge.sites[0]].is_segment() == source.sites()[edge.sites[1]].is_segment())
      continue;
    for (const Curve& part : source.curve(edge).clipped(workspace.box()))
      points += part.polyline_segments(workspace.tolerance());
  }
  if (points <= limit) return;
  throw Error("a tolerance of " + io::number_text(workspace.to_user(workspace.tolerance())) +
              " would need " + io::number_text(points) + " points, over the limit of " +
              io::number_text(limit) + "; give a larger --tolerance");
}

void Job::check_border_tolerance(double more_points) const {
  std::vector<Index> borders;
  for (Index i = 0; i < diagram.edges().size(); ++i) {
    if (diagram.edges()[i].shapes[0] != diagram.edges()[i].shapes[1]) borders.push_back(i);
  }
  check_tolerance(diagram, borders, more_points);
}

void Job::require_inside() const {
  if (diagram.has_interior() || diagram.sites().empty()) return;
  throw Error(name +
              ": nothing has an inside: there are no polygons, and the lines do not all close up; "
              "use --outside for the centre lines between them");
}

void Job::visit_inner_diagrams(const std::function<void(const Diagram&, Index)>& visit) const {
  visit(diagram, no_index);
  for (const Index shape : tangled_shapes(diagram)) {
    reporter.report("untangling shapes", 1.0 * shape / static_cast<double>(layout.shapes.size()));
    if (!workspace.shapes()[shape].polygons.empty())
      visit(compute_inner_diagram(workspace.shapes()[shape]), shape);
  }
}

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, Job_kind kind,
                        const std::function<void(const Job&)>& draw) {
  check_options(options);
  const Reporter reporter(options.progress);
  Input_state& state = Input_state::of(input);
  Destination destination(output,
                          {state.options().path,
                           options.within ? Input_state::of(*options.within).options().path : ""});
  const std::string name = state.name();
  reporter.report("reading");
  const io::Layout& layout = state.layout();
  std::vector<engine::Warning> flaws = reading_warnings(layout, name);
  const std::vector<Polygon> boundary = boundary_of(options, layout, flaws);
  const Workspace workspace(layout, options, boundary);
  const bool draws = destination.is_wanted() || kind != Job_kind::plain_edges;
  if (draws) check_box(workspace, name);

  const bool minds_flaws = kind != Job_kind::plain_edges || options.strict;
  const Computation result = compute(
      workspace.shapes(),
      {options.verify, draws || minds_flaws, minds_flaws ? On_flaw::resolve : On_flaw::refuse},
      reporter);
  for (const Flaw& flaw : result.diagram.flaws()) {
    if (minds_flaws && (kind == Job_kind::cells || flaw.kind != Flaw::Kind::hidden))
      flaws.push_back(flaw_warning(flaw, layout, workspace, name));
  }
  if (options.strict) refuse_flaws(flaws);

  engine::Summary summary;
  summary.add("sites", static_cast<double>(result.sites));
  summary.add("seconds", std::ceil(result.seconds * 1e6) / 1e6);
  summary.add("generic_calls", static_cast<double>(result.generic_calls));
  if (result.is_valid) summary.add("valid", *result.is_valid);
  describe_layout(layout, workspace.is_geographic() ? &workspace.shapes() : nullptr, summary);
  if (draws && result.is_valid.value_or(true)) {
    reporter.report("drawing");
    const Box& box = workspace.user_box();
    summary.add("clip", std::vector{box.low.x, box.low.y, box.high.x, box.high.y});
    summary.add("tolerance", workspace.to_user(workspace.tolerance()));
    draw({name, layout, workspace, boundary, result.diagram, reporter, summary, destination});
    destination.finish();
  }
  std::vector<engine::Warning> warnings = usage_warnings(layout, name, options);
  warnings.insert(warnings.end(), flaws.begin(), flaws.end());
  summary.set_warnings(std::move(warnings));
  return summary;
}

}  // namespace orthosdg::detail
