#include "engine/job/boundary.h"

#include <orthosdg/planar/ring_sweep.h>

#include "engine/diagrams/computation.h"
#include "engine/diagrams/polygon_measures.h"
#include "engine/job/input_state.h"
#include "engine/job/warnings.h"
#include "format/gdal/gdal_crs.h"
#include "format/text/crs.h"

#include <cmath>
#include <utility>

namespace orthosdg::detail {

namespace {

/// What is wrong with a further file as it was read, or with taking it in the input's CRS.
std::vector<engine::Warning> warnings_on_further_file(Input_state& state, const Statistics& input) {
  std::vector<engine::Warning> warnings = reading_warnings(state.layout(), state.name());
  const Statistics own = statistics_of(state.layout());
  if (own.could_be_degrees() && input.is_plainly_projected())
    warnings.push_back(
        {"another crs",
         state.name() +
             ": it names no crs and could be in degrees, but is taken to be in the input's"});
  if (input.could_be_degrees() && own.is_plainly_projected())
    warnings.push_back({"another crs", state.name() + ": it is in " +
                                           io::in_quotes(io::crs_name(own.crs)) +
                                           ", and the input is taken to be too, though that names "
                                           "no crs and could be in degrees"});
  return warnings;
}

}  // namespace

std::vector<Input_state*> further_inputs(const engine::Options& options) {
  std::vector<Input_state*> states;
  for (const std::optional<engine::Input>* input : {&limit_of(options), &options.through}) {
    if (*input) states.push_back(&Input_state::of(**input));
  }
  return states;
}

std::vector<Polygon> boundary_of(const engine::Options& options, const Statistics& input) {
  for (Input_state* const state : further_inputs(options)) {
    const std::string own = io::crs_name(state->layout().crs);
    const std::string wanted = io::crs_name(input.crs);
    if (!own.empty() && !wanted.empty() && !io::are_same_crs(own, wanted))
      throw engine::Error(state->name() + ": it is in " + io::in_quotes(own) +
                          ", but the input is in " + io::in_quotes(wanted) +
                          "; bring it there, as with ogr2ogr -t_srs");
  }
  std::vector<Polygon> polygons;
  if (!limit_of(options)) return polygons;
  for (const Shape& shape : limit_of(options)->shapes())
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  if (polygons.empty())
    throw bad_input(Input_state::of(*limit_of(options)).name() + ": " +
                    option_name(options.within ? "within" : "enclosures") +
                    " needs polygons, and there are none");
  return polygons;
}

std::vector<engine::Warning> boundary_notes(const engine::Options& options) {
  std::vector<engine::Warning> notes;
  for (Input_state* const state : further_inputs(options))
    add_warnings(notes, reading_notes(state->layout(), state->name()));
  return notes;
}

std::vector<engine::Warning> boundary_warnings(const engine::Options& options,
                                               const Workspace& workspace,
                                               const Reporter& reporter) {
  std::vector<engine::Warning> warnings;
  for (Input_state* const state : further_inputs(options))
    add_warnings(warnings, warnings_on_further_file(*state, workspace.statistics()));
  if (!limit_of(options)) return warnings;
  Input_state& state = Input_state::of(*limit_of(options));
  const io::Layout& layout = state.layout();
  Shape_store store = layout.shapes;
  std::vector<Flaw> flaws = leave_out_empty_polygons(store);
  std::vector<Shape> shapes = store.all();
  std::vector<Polygon> polygons;
  for (Shape& shape : shapes) {
    shape = {{}, {}, std::move(shape.polygons)};
    visit_points(shape, [&](Point& p) {
      p.x += layout.units.from_user(workspace.unwrapping().gain_of(layout.units.to_user(p.x)));
    });
    polygons.insert(polygons.end(), shape.polygons.begin(), shape.polygons.end());
  }
  if (store.soundness() == Soundness::unknown &&
      !are_plainly_valid({polygons.data(), polygons.data() + polygons.size()})) {
    const Diagram diagram = compute_diagram(shapes, {Diagram_use::flaws}, {reporter});
    flaws.insert(flaws.end(), diagram.flaws().begin(), diagram.flaws().end());
  }
  for (Flaw flaw : flaws) {
    if (options.within && flaw.kind == Flaw::Kind::overlap) continue;
    flaw.place = layout.units.to_user(flaw.place);
    if (options.geographic) flaw.place.x = std::remainder(flaw.place.x, 360);
    warnings.push_back(flaw_warning(flaw, &layout,
                                    state.name() == Input_state::in_memory
                                        ? option_name(options.within ? "within" : "enclosures")
                                        : state.name()));
    warnings.back().shapes.clear();  // They are not the input's.
  }
  return warnings;
}

}  // namespace orthosdg::detail
