// The jobs whose results are single Voronoi edges.
#include "engine/job.h"

#include <algorithm>
#include <numeric>

namespace orthosdg::detail {
namespace {

double usual_clearance(const Job& job, const std::vector<Index>& edges) {
  std::vector<double> clearances;
  job.visit_parts(edges, [&](const Diagram::Edge& /*edge*/, const Curve& part) {
    if (part.clearance() > 0) clearances.push_back(part.clearance());
  });
  if (clearances.empty()) return job.box.width() / 10;
  const auto most = clearances.begin() + static_cast<std::ptrdiff_t>(clearances.size() * 9 / 10);
  std::nth_element(clearances.begin(), most, clearances.end());
  return *most;
}

void draw_edges(const Job& job, const std::vector<Index>& edges) {
  job.summary.add("edges", static_cast<double>(edges.size()));
  if (!job.open_writer) return;
  job.check_tolerance(edges);
  io::Writer& writer = job.open_writer([&] { return usual_clearance(job, edges); });
  std::size_t done = 0;
  job.visit_parts(edges, [&](const Diagram::Edge& edge, const Curve& part) {
    job.reporter.count("writing", std::min(++done, edges.size()), edges.size());
    const Diagram::Site& left = job.diagram.sites()[edge.sites[0]];
    const Diagram::Site& right = job.diagram.sites()[edge.sites[1]];
    writer.add_edge(
        {part.polyline(job.tolerance),
         part.kind() == Curve_kind::parabola ? std::optional(part.control()) : std::nullopt,
         part.clearance(),
         edge.shapes,
         edge.is_primary,
         {{{left.source, left.target}, {right.source, right.target}}},
         {left.is_segment(), right.is_segment()}});
  });
}

}  // namespace
}  // namespace orthosdg::detail

namespace orthosdg::engine {

Summary edges(const Input& input, const Output& output, const Options& options) {
  return run_job(input, output, options, detail::Without_output::skips_drawing,
                 [](const detail::Job& job) {
                   std::vector<Index> all(job.diagram.edges().size());
                   std::iota(all.begin(), all.end(), 0);
                   detail::draw_edges(job, all);
                 });
}

Summary medial_axis(const Input& input, const Output& output, const Options& options) {
  return run_job(
      input, output, options, detail::Without_output::still_draws, [&](const detail::Job& job) {
        if (!options.outside && !job.diagram.has_interior() && !job.diagram.sites().empty()) {
          throw Error(
              job.name +
              ": nothing has an inside: there are no polygons, and the lines do not all close up; "
              "use --outside for the centre lines between them");
        }
        detail::draw_edges(job, orthosdg::medial_axis(
                                    job.diagram, options.outside ? Side::outside : Side::inside));
      });
}

}  // namespace orthosdg::engine
