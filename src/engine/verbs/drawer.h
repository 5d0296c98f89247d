// What the verbs ask of a surface: results from a diagram, in the user's coordinates and units.
// The plane and the globe each have one implementation. Any step may throw engine::Error.
#pragma once

#include <orthosdg/centerline.h>
#include <orthosdg/impl/cells/cell_drawing.h>

#include "engine/verbs/job_context.h"
#include "format/results.h"
#include "layout/message.h"

#include <cmath>
#include <functional>
#include <memory>
#include <vector>

namespace orthosdg::detail {

class Offset_drawing;
class Offset_passes;
struct Offset_forms;
struct Through_point;
class Window_drawing;

/// A medial axis has radii, and Options::min_angle, below and above filter it.
enum class Edge_role : std::uint8_t { plain, inner_axis, outer_axis };

struct Edge_request {
  bool is_filtered(const engine::Options& options) const {
    return role != Edge_role::plain && (options.min_angle || options.below || options.above);
  }

  /// Places in Diagram::edges(): all of them, or all of one medial axis.
  const std::vector<Index>& edges;
  Edge_role role;
  /// Those that it rejects are left out.
  std::function<bool(const Diagram::Edge&)> is_wanted = [](const Diagram::Edge& /*edge*/) {
    return true;
  };
};

/// Shapes have the diagram's numbers.
struct Drawn_edges {
  /// An edge that no filter drops. Without a filter it may lie outside the box.
  struct Kept {
    /// To its left.
    Index shape;
    /// Infinite without a filter.
    double least_width;
  };

  /// Adds a part of an edge, whose place in Written_diagram::edges is `number`.
  void add_line(const Job_context& job, const Diagram& diagram, Edge_role role, Index number,
                const Diagram::Edge& edge, Axis_path path, std::optional<Point> control,
                double clearance);

  std::vector<Kept> kept;
  /// None unless the job wants lines. Parts that are too short to show are left out.
  std::vector<io::Drawn_edge> lines;
  std::vector<Index> edge_of_line;
};

/// Those of a diagram come first. The globe may have more, behind its chart.
struct Written_diagram {
  std::vector<Diagram::Vertex> vertices;
  std::vector<Diagram::Edge> edges;
};

/// Shapes have the diagram's numbers.
struct Border_pieces {
  std::vector<Shape_border> pieces;
  double least_spacing = HUGE_VAL;
};

/// Lengths are in the workspace's units.
struct Cell_request {
  double tolerance;
  /// Its polygons are as the window has them.
  const Cell_limits& limits;
  Limit_style style = {};
};

class Drawer {
 public:
  virtual ~Drawer() = default;

  virtual Drawn_edges edges(const Job_context& job, const Diagram& diagram,
                            const Edge_request& request) const = 0;

  virtual Written_diagram written(const Job_context& job, const Diagram& diagram) const = 0;

  /// The tile's share. Pieces that continue each other meet in the very same point.
  virtual Border_pieces borders(const Tile_diagram& tile) const = 0;

  /// Given `sharers`, the diagram is that of their outline, and each gets its part of the lines.
  /// `through` stands for Options::through.
  virtual std::vector<io::Drawn_centerline> centerlines(
      const Job_context& job, const Diagram& diagram, std::vector<Index> axis,
      const std::vector<Shape>* sharers, std::vector<Through_point>* through) const = 0;

  /// Refuses a tolerance at which the tile's cells would fill the memory, if that shows already.
  virtual void check_cells(const Tile_diagram& /*tile*/) const {}

  /// Adds the polygons that lie in the window, by the diagram's shapes.
  virtual Polygonizer::Outline add_cells(const Tile_diagram& tile, const Window_drawing& window,
                                         const Cell_request& request,
                                         std::vector<Multi_polygon>& cells) const = 0;

  /// The arguments must outlive it.
  virtual std::unique_ptr<Offset_drawing> offsets(const Tile_diagram& tile,
                                                  const Offset_passes& passes,
                                                  Offset_forms forms) const = 0;
};

/// The job's options, in the workspace's units. The box is the workspace's, and `through` is
/// left without its points.
Centerline_options centerline_options(const Job_context& job);

/// The engine::Error for a tolerance that would need more points than the limit.
Job_error too_many_points(double user_tolerance, double points, double limit);

}  // namespace orthosdg::detail
