#include "cli/drawing.h"

namespace orthosdg::cli {

Exit_code cells(const Options& options) {
  return run_drawing(options, true, [](const Canvas& canvas) {
    const io::Scene& scene = canvas.scene;
    std::vector<Index> borders;
    for (Index i = 0; i < scene.diagram.edges().size(); ++i) {
      const Diagram::Edge& edge = scene.diagram.edges()[i];
      if (edge.shapes[0] != edge.shapes[1]) borders.push_back(i);
    }
    canvas.check_tolerance(borders);
    if (canvas.file != nullptr) return canvas.writer.cells(scene, *canvas.file);
    scene.diagram.require_cells();
  });
}

}  // namespace orthosdg::cli
