// What the drawing jobs share: read, compute, write, report.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/engine.h>

#include "engine/input_state.h"
#include "engine/reporter.h"
#include "format/format.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// A job whose diagram is ready. Its box and tolerance are in the diagram's coordinates.
struct Job {
  std::string name;
  const io::Layout& layout;
  const Diagram& diagram;
  Box box;
  double tolerance;
  const Reporter& reporter;
  engine::Summary& summary;
  /// Empty if the results go nowhere. Its argument is io::Sheet::usual_clearance.
  std::function<io::Writer&(std::function<double()>)> open_writer;

  /// Calls visit(edge, part) for each part of the edges that is inside the box, unless it is
  /// too short for the output to show.
  template <class Visitor>
  void visit_parts(const std::vector<Index>& edges, const Visitor& visit) const {
    for (const Index index : edges) {
      const Diagram::Edge& edge = diagram.edges()[index];
      for (const Curve& part : diagram.curve(edge).clipped(box)) {
        if (layout.units.to_user(part.source()) != layout.units.to_user(part.target()))
          visit(edge, part);
      }
    }
  }

  /// Throws engine::Error if the tolerance would make these edges' arcs explode.
  void check_tolerance(const std::vector<Index>& edges) const;
};

enum class Without_output { skips_drawing, still_draws };

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, Without_output mode,
                        const std::function<void(const Job&)>& draw);

}  // namespace orthosdg::detail
