// What the drawing jobs share: read, compute, write, report.
#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/engine.h>

#include "engine/destination.h"
#include "engine/reporter.h"
#include "engine/workspace.h"

#include <functional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// A job whose diagram is ready.
struct Job {
  std::string name;
  const io::Layout& layout;
  const Workspace& workspace;
  /// Those of Options::within, in the user's coordinates.
  const std::vector<Polygon>& boundary;
  const Diagram& diagram;
  const Reporter& reporter;
  engine::Summary& summary;
  Destination& destination;

  /// Lines are coloured by clearance if a function gives their clearances.
  io::Writer& open_writer(const std::function<std::vector<double>()>& clearances = {}) const;

  /// Throws engine::Error if the tolerance would make these edges' arcs explode.
  void check_tolerance(const Diagram& source, const std::vector<Index>& edges,
                       double more_points = 0) const;

  /// The same for the edges between different shapes.
  void check_border_tolerance(double more_points = 0) const;

  /// Throws engine::Error if nothing has an inside.
  void require_inside() const;

  /// Calls visit(diagram, shape) for the diagrams that hold the inner medial axes: first the job's,
  /// with no_index, and then one for each tangled shape.
  void visit_inner_diagrams(const std::function<void(const Diagram&, Index)>& visit) const;
};

/// How a job takes flawed shapes.
enum class Job_kind {
  /// It needs no inside, and no diagram without an output.
  plain_edges,
  /// Points and lines that repeat others do not matter to it.
  axes,
  cells
};

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, Job_kind kind,
                        const std::function<void(const Job&)>& draw);

}  // namespace orthosdg::detail
