// What a verb is given: its job as a whole, and the diagram of one tile.
#pragma once

#include <orthosdg/engine/options.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include "engine/coordinates/decimals.h"
#include "engine/diagrams/computation.h"
#include "engine/tiling/plan.h"
#include "engine/verify/result_check.h"

#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// What all tiles of a job share. Threads may use it at once.
struct Job_context {
  /// Holds the input and the box to draw in.
  Box bounded_domain() const { return joined(workspace.box(), workspace.extent()); }

  /// It is built when it is first needed, so a small job seldom pays for it.
  const Tile_source& source() const;

  /// Calls visit(context, shape) with one shape alone, in a workspace that suits it. That is this
  /// one unless it takes shapes alone. Nothing is called for a shape that misses the box.
  template <class Visitor>
  void visit_alone(Shape shape, const Visitor& visit) const {
    if (!workspace.takes_shapes_alone()) return visit(*this, std::move(shape));
    if (auto own = workspace.for_shape(std::move(shape), options))
      visit(
          Job_context{name, options, std::move(own->first), boundary, reporter, has_output, shapes},
          std::move(own->second));
  }

  /// Places are counted from their lines, also if those are not written.
  bool wants_lines() const { return has_output || options.by_place; }

  /// Where the points of results lie.
  Output_grid grid() const { return grid_of(options); }

  Supervision supervision() const { return {reporter, options.verify}; }

  /// Whether results are held against brute force. A cluster reduces them without the shapes.
  bool checks_results() const { return options.verify && shapes.size() > 0; }

  /// Only for Options::verify.
  Check_basis check_basis() const { return {workspace, options, brute_force.value()}; }

  /// Calls check(basis) for results that come from a diagram of one shape alone, which then has the
  /// number 0. It does nothing without Options::verify.
  template <class Check>
  void verify_alone(const Shape& shape, const Diagram& diagram, const Check& check) const {
    if (!options.verify) return;
    const Brute_force input(workspace.metric(), Shape_store({shape}));
    check(Check_basis{workspace, options, input, Brute_force(workspace.metric(), diagram)});
  }

  /// The default radii of critical area, in the user's units. The spacing is in the workspace's.
  std::vector<double> radii_for_spacing(double least_spacing) const;

  /// Throws engine::Error if areas cannot be cut to the box.
  void require_box_for_areas() const;

  /// Throws the engine::Error for an inner axis of lines that enclose nothing.
  [[noreturn]] void refuse_for_lack_of_inside() const;

  /// The input's name, for messages.
  std::string name;
  const engine::Options& options;
  Workspace::Pointer held_workspace;
  /// The polygons of Options::within, in the user's coordinates.
  const std::vector<Polygon>& boundary;
  const Reporter& reporter;
  bool has_output;
  /// In the workspace, less any polygons that are left out. On a cluster, only those of a region.
  Shape_store shapes = {};
  /// It is one region of a cluster.
  bool is_one_region = false;
  /// Set if the verb tells inside from outside, there are no polygons, and the lines close up.
  std::optional<Closed_lines> closed_lines = {};

  /// Answers questions about the shapes, if the job verifies its results.
  std::optional<Brute_force> brute_force = {};
  const Workspace& workspace = *held_workspace;
  mutable std::once_flag builds_source = {};
  mutable std::optional<Tile_source> built_source = {};
};

/// A diagram that is right in its tile. Its shapes have the numbers of the tile's input.
struct Tile_diagram {
  bool owns(Point p) const { return tile.owns(p, layout, job.workspace); }

  /// Each edge belongs to one tile, whose diagram is right along all of it.
  bool owns(const Diagram::Edge& edge) const {
    const Index vertex = edge.vertices[0];
    return tile.is_whole() || owns(vertex == no_index ? diagram.curve(edge).source()
                                                      : diagram.vertices()[vertex].point);
  }

  std::array<Index, 2> numbers_of(const std::array<Index, 2>& shapes) const {
    return {input.number_of(shapes[0]), input.number_of(shapes[1])};
  }

  const Job_context& job;
  const Tile_layout& layout;
  const Tile& tile;
  const Tile_input& input;
  const Diagram& diagram;
};

}  // namespace orthosdg::detail
