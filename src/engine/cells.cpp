#include <orthosdg/cells/shape_cells.h>

#include "engine/job.h"

namespace orthosdg::engine {

Summary cells(const Input& input, const Output& output, const Options& options) {
  return run_job(
      input, output, options, detail::Without_output::still_draws, [](const detail::Job& job) {
        std::vector<Index> borders;
        for (Index i = 0; i < job.diagram.edges().size(); ++i) {
          const Diagram::Edge& edge = job.diagram.edges()[i];
          if (edge.shapes[0] != edge.shapes[1]) borders.push_back(i);
        }
        job.check_tolerance(borders);
        if (!job.open_writer) return job.diagram.require_cells();
        detail::io::Writer& writer = job.open_writer({});
        visit_shape_cells(job.diagram, job.box, job.tolerance,
                          [&](Index shape, const Multi_polygon& cell) {
                            job.reporter.count("writing", shape, job.layout.shapes.size());
                            writer.add_cell(shape, cell);
                          });
      });
}

}  // namespace orthosdg::engine
