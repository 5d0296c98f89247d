#include "engine/job/job_steps.h"

#include <orthosdg/cells/ring_sweep.h>
#include <orthosdg/diagram/flaw_list.h>

#include "engine/coordinates/defaults.h"
#include "engine/coordinates/degrees.h"
#include "engine/diagrams/computation.h"
#include "engine/diagrams/polygon_measures.h"
#include "engine/job/input_state.h"
#include "engine/job/warnings.h"
#include "format/text/crs.h"

#include <cmath>
#include <utility>

namespace orthosdg::detail {

std::vector<Polygon> boundary_of(const engine::Options& options, const io::Layout& layout) {
  std::vector<Polygon> polygons;
  if (!options.within) return polygons;
  for (const Shape& shape : options.within->shapes())
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  Input_state& state = Input_state::of(*options.within);
  if (polygons.empty())
    throw bad_input(state.name() + ": " + option_name("within") +
                    " needs polygons, and there are none");
  const std::string own = io::crs_name(state.layout().crs);
  const std::string wanted = io::crs_name(layout.crs);
  if (!own.empty() && !wanted.empty() && own != wanted)
    throw engine::Error(state.name() + ": it is in " + io::in_quotes(own) +
                        ", but the input is in " + io::in_quotes(wanted) +
                        "; bring it there, as with ogr2ogr -t_srs");
  return polygons;
}

std::vector<engine::Warning> boundary_warnings(const engine::Options& options,
                                               const io::Layout& input) {
  if (!options.within) return {};
  Input_state& state = Input_state::of(*options.within);
  const io::Layout& layout = state.layout();
  std::vector<engine::Warning> warnings = reading_warnings(layout, state.name());
  if (could_be_degrees(layout) && !input.crs.empty() && !input.has_geographic_crs &&
      !fits_on_globe(input))
    warnings.push_back(
        {"another crs",
         state.name() +
             ": it names no crs and could be in degrees, but is taken to be in the input's"});
  Shape_store store = layout.shapes;
  std::vector<Flaw> flaws = leave_out_empty_polygons(store);
  std::vector<Shape> shapes = store.all();
  std::vector<Polygon> polygons;
  for (Shape& shape : shapes) {
    shape = {{}, {}, std::move(shape.polygons)};
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  }
  if (store.soundness() == Soundness::unknown &&
      !are_plainly_valid({polygons.data(), polygons.data() + polygons.size()})) {
    Diagram_options bare;
    bare.wanted_edges = Wanted_edges::none;
    bare.wants_cells_of_sites = false;
    const Diagram diagram = compute_diagram(shapes, bare);
    flaws.insert(flaws.end(), diagram.flaws().begin(), diagram.flaws().end());
  }
  for (Flaw flaw : flaws) {
    flaw.place = layout.units.to_user(flaw.place);
    warnings.push_back(flaw_warning(
        flaw, layout,
        state.name() == Input_state::in_memory ? option_name("within") : state.name()));
    warnings.back().shapes.clear();  // They are not the input's.
  }
  return warnings;
}

void check_box(const Job& job) {
  const Box& box = job.workspace.box();
  if (magnitude(job.workspace.user_box()) < 1e307 && magnitude(box) < 1e307 && box.width() > 0 &&
      box.height() > 0)
    return;
  throw bad_input(job.name +
                  ": coordinate overflow: doubles cannot hold the box to draw in; give another " +
                  option_name("clip"));
}

std::vector<Flaw> leave_out_empty_polygons(Shape_store& shapes) {
  const std::vector<Index> rings = polygons_without_area(shapes);
  std::vector<Flaw> flaws;
  for (const Index place : rings) {
    const Stored_path& ring = shapes.paths()[place];
    if (ring.size() > 0)
      flaws.push_back({Flaw::Kind::no_area, ring.shape(), ring.shape(), ring[0]});
  }
  shapes = shapes.without_polygons(rings);
  return flaws;
}

std::size_t tile_segments_of(const Job& job) {
  return job.options.tile_segments.value_or(default_tile_segments(job.shapes.segment_count()));
}

std::vector<engine::Warning> with_flaws(std::vector<engine::Warning> warnings, const Job& job,
                                        const io::Layout& layout, const std::vector<Flaw>& flaws) {
  Flaw_list list;
  for (const Flaw& flaw : flaws) {
    if (job.needs.minds_flaws && (job.needs.minds_hidden_shapes || flaw.kind != Flaw::Kind::hidden))
      list.add(flaw);
  }
  for (Flaw flaw : list.flaws()) {
    Point& place = flaw.place = job.workspace.to_globe(flaw.place);
    // The way through the projection and back leaves noise in the last digits.
    if (job.workspace.is_geographic())
      place = {std::round(place.x * 1e9) / 1e9, std::round(place.y * 1e9) / 1e9};
    warnings.push_back(flaw_warning(flaw, layout, job.name));
  }
  if (job.options.strict && !warnings.empty()) throw strict_refusal(std::move(warnings));
  return warnings;
}

void summarise_graphs(const Job& job, const Totals& totals, engine::Summary& summary) {
  summary.add("sites", totals.counts.sites);
  summary.add("seconds", std::ceil(totals.counts.seconds * 1e6) / 1e6);
  summary.add("generic_calls", totals.counts.generic_calls);
  summary.add("tiles", totals.counts.tiles);
  if (job.options.verify) summary.add("valid", totals.counts.is_valid);
}

void summarise_results(const Job& job, const Verb& verb, io::Content content, const Totals& totals,
                       engine::Summary& summary) {
  const Box& box = job.workspace.user_box();
  summary.add("clip", std::vector{box.low.x, box.low.y, box.high.x, box.high.y});
  if (content != io::Content::short_report)
    summary.add("tolerance", job.workspace.to_user(job.workspace.tolerance()));
  verb.summarise(totals, summary);
}

}  // namespace orthosdg::detail
