#include "cli/drawing.h"
#include "io/user_error.h"

namespace orthosdg::cli {

Exit_code medial_axis(const Options& options) {
  return run_drawing(options, true, [&](const Canvas& canvas) {
    const Diagram& diagram = canvas.scene.diagram;
    if (!options.outside && !diagram.has_interior() && !diagram.sites().empty()) {
      throw io::User_error(
          io::display_name(options.input.path) +
          ": nothing has an inside: there are no polygons, and the lines do not all close up; "
          "use --outside for the centre lines between them");
    }
    canvas.draw_edges(
        orthosdg::medial_axis(diagram, options.outside ? Side::outside : Side::inside));
  });
}

}  // namespace orthosdg::cli
