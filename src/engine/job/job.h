#pragma once

#include <orthosdg/engine.h>

#include "engine/coordinates/workspace.h"
#include "engine/diagrams/reporter.h"
#include "engine/verbs/verb.h"

#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// What all tiles of a job share. None of them changes it.
struct Job {
  /// Whether the point of the workspace belongs to the tile; null is the whole input.
  bool is_in(const Tile* tile, Point p) const;

  /// Holds the input and the box to draw in.
  Box bounded_domain() const { return joined(workspace.box(), workspace.extent()); }

  /// Throws engine::Error if the tolerance would make these edges' arcs explode.
  void check_tolerance(const Diagram& diagram, const std::vector<Index>& edges,
                       double more_points = 0) const;

  /// The same for the edges between different shapes.
  void check_border_tolerance(const Tile_diagram& tile, double more_points = 0) const;

  /// Throws engine::Error.
  [[noreturn]] void refuse_for_lack_of_inside() const;

  std::string name;
  const engine::Options& options;
  const Workspace& workspace;
  /// Those of Options::within, in the user's coordinates.
  const std::vector<Polygon>& boundary;
  const Reporter& reporter;
  bool has_output;
  /// Those of the workspace, less any polygons that are left out.
  Shape_store shapes;
  Verb_needs needs = {};
  /// Null if the input is small.
  const Tile_source* source = nullptr;
};

engine::Summary run_job(const engine::Input& input, const engine::Output& output,
                        const engine::Options& options, const Verb_kind& kind);

}  // namespace orthosdg::detail
