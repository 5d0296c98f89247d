#include "cli/drawing.h"

#include <numeric>

namespace orthosdg::cli {

Exit_code build(const Options& options) {
  return run_drawing(options, false, [](const Canvas& canvas) {
    std::vector<Index> edges(canvas.scene.diagram.edges().size());
    std::iota(edges.begin(), edges.end(), 0);
    canvas.draw_edges(edges);
  });
}

}  // namespace orthosdg::cli
