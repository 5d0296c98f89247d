#include "engine/verbs/job_context.h"

#include <orthosdg/impl/cells/cell_drawing.h>

#include "engine/coordinates/defaults.h"
#include "layout/message.h"

namespace orthosdg::detail {

const Tile_source& Job_context::source() const {
  std::call_once(builds_source, [&] {
    reporter.report("indexing");
    built_source.emplace(shapes, closed_lines ? &*closed_lines : nullptr);
  });
  return *built_source;
}

std::vector<double> Job_context::radii_for_spacing(double least_spacing) const {
  return default_radii(workspace.to_user(smallest_harmful_radius(
      least_spacing, workspace.statistics().median_length, workspace.box())));
}

void Job_context::require_box_for_areas() const {
  try {
    check_cell_box(workspace.user_box());
  } catch (const std::invalid_argument&) {
    throw bad_input(name +
                    ": coordinate overflow: cells need a box with sides over 1e-140 and "
                    "coordinates under 1e140");
  }
}

void Job_context::refuse_for_lack_of_inside() const {
  throw bad_input(
      name +
      ": nothing has an inside: there are no polygons, and the lines do not all close up; "
      "use " +
      option_name("outside") + " for the centre lines between them");
}

}  // namespace orthosdg::detail
