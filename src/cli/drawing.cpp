#include "cli/drawing.h"

#include "cli/engine.h"
#include "io/user_error.h"

#include <algorithm>
#include <filesystem>
#include <optional>

namespace orthosdg::cli {
namespace {

using io::User_error;

io::Writer writer_for(const Options& options) {
  if (!options.output) return {};
  const std::string& path = *options.output;
  std::error_code missing;
  if (std::filesystem::equivalent(options.input.path, path, missing))
    throw User_error(path + ": the output would replace the input");
  const std::string extension = io::extension_of(path);
  if (extension == "SVG") return io::svg_writer();
  if (extension == "GEOJSON" || extension == "JSON") return io::geojson_writer();
  if (extension == "WKT") return io::wkt_writer();
  throw User_error(path + ": unknown output format; end the name in .svg, .geojson or .wkt");
}

/// By default the input's extent with a tenth of its larger side around it.
Box clip_box(const Options& options, const io::Layout& layout) {
  const io::Units& units = layout.units;
  if (options.clip) {
    const auto convert = [&](Point p) { return Point{units.from_user(p.x), units.from_user(p.y)}; };
    return {convert(options.clip->low), convert(options.clip->high)};
  }
  Box box = extent(layout.shapes);
  if (box.is_empty()) box.include({});
  const double size = std::max(box.width(), box.height());
  return box.grown(
      std::max(size > 0 ? size / 10 : units.from_user(1), 1e-12 * detail::magnitude(box)));
}

/// A hundredth of the median segment, and at most a thousandth of the box.
double default_tolerance(const io::Layout& layout, const Box& box) {
  std::vector<double> lengths;
  detail::visit_steps(layout.shapes, [&](Point a, Point b) {
    if (a != b) lengths.push_back(detail::length(b - a));
  });
  const double size = std::max(box.width(), box.height());
  if (lengths.empty()) return size / 1000;
  const auto median = lengths.begin() + static_cast<std::ptrdiff_t>(lengths.size() / 2);
  std::nth_element(lengths.begin(), median, lengths.end());
  return std::clamp(*median / 100, size / 1e8, size / 1000);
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

void Canvas::check_tolerance(const std::vector<Index>& edges) const {
  const double limit = 2e6 + 20 * static_cast<double>(edges.size());
  double points = 0;
  std::vector<Index> arcs;
  std::copy_if(edges.begin(), edges.end(), std::back_inserter(arcs), [&](Index i) {
    const Diagram::Edge& edge = scene.diagram.edges()[i];
    const auto& sites = scene.diagram.sites();
    return edge.is_primary &&
           sites[edge.sites[0]].is_segment() != sites[edge.sites[1]].is_segment();
  });
  scene.visit_parts(arcs, [&](const Diagram::Edge& /*edge*/, const Curve& part) {
    points += part.polyline_segments(scene.tolerance);
  });
  if (!(points <= limit)) {
    throw User_error("a tolerance of " +
                     io::number_text(scene.layout.units.to_user(scene.tolerance)) + " would need " +
                     io::number_text(points) + " points, over the limit of " +
                     io::number_text(limit) + "; give a larger --tolerance");
  }
}

void Canvas::draw_edges(const std::vector<Index>& edges) const {
  summary.add_number("edges", static_cast<double>(edges.size()));
  if (file == nullptr) return;
  check_tolerance(edges);
  writer.edges(scene, edges, *file);
}

Exit_code run_drawing(const Options& options, bool reports_without_file,
                      const std::function<void(const Canvas&)>& draw) {
  Progress progress;
  const io::Writer writer = writer_for(options);
  std::optional<io::Output_file> file;
  if (options.output) file.emplace(*options.output);
  const std::string name = io::display_name(options.input.path);
  const io::Layout layout = io::Input(options.input).layout();
  const bool draws = file || reports_without_file;
  const Box box = clip_box(options, layout);
  if (draws && !(layout.units.to_user(detail::magnitude(box)) < 1e307 &&
                 detail::magnitude(box) < 1e307 && box.width() > 0 && box.height() > 0)) {
    throw User_error(
        name +
        ": coordinate overflow: doubles cannot hold the box to draw in; give another --clip");
  }

  const Computation result = compute(layout.shapes, {options.verify, draws}, progress);
  Summary summary;
  summary.add_number("sites", static_cast<double>(result.sites));
  summary.add_number("seconds", std::ceil(result.seconds * 1e6) / 1e6);
  summary.add_number("generic_calls", static_cast<double>(result.generic_calls));
  if (result.is_valid) summary.add_flag("valid", *result.is_valid);
  summary.describe(layout);

  const bool is_sound = result.is_valid.value_or(true);
  if (draws && is_sound) {
    progress.show("writing");
    const double tolerance = options.tolerance ? layout.units.from_user(*options.tolerance)
                                               : default_tolerance(layout, box);
    const Point low = layout.units.to_user(box.low);
    const Point high = layout.units.to_user(box.high);
    summary.add_numbers("clip", {low.x, low.y, high.x, high.y});
    summary.add_number("tolerance", layout.units.to_user(tolerance));
    const io::Scene scene = {std::filesystem::path(name).filename(), layout, result.diagram, box,
                             tolerance};
    try {
      draw({scene, writer, file ? &*file : nullptr, summary});
    } catch (const Shape_error& error) {
      throw User_error(describe(error, layout, name));
    }
    if (file) file->commit();
  }
  progress.clear();
  summary.print(options.json);
  return is_sound ? Exit_code::success : Exit_code::failed_check;
}

}  // namespace orthosdg::cli
