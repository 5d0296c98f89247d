// What lies at a given distance from the sites on the sphere: a limit of cells, or an offset.
//
// The limit crosses an arc wherever its clearance passes the distance. Within a cell it is a circle
// around a point, or a parallel to a segment, and it runs beside those stretches of the cell's rim
// that are farther away. Each node is judged once and each crossing is placed once, so the pieces
// close up whatever the rounding.
#pragma once

#include <orthosdg/impl/offset/offset_levels.h>

#include "engine/globe/globe_graph.h"

#include <optional>
#include <vector>

namespace orthosdg::detail {

/// A part of one of a graph's arcs.
struct Arc_stretch {
  Index arc;
  Station from;
  Station to;
};

/// It has its site, and so the area that is reached, on its left.
struct Limit_piece {
  Globe_curve curve;
  Station from;
  Station to;
  Index shape;
  bool is_parallel;
};

struct Globe_limit {
  /// The parts within the distance of the arcs between different shapes.
  std::vector<Arc_stretch> borders;
  std::vector<Limit_piece> pieces;
};

/// Distances are in radians.
class Limit_tracer {
 public:
  /// The chart and the diagram must outlive it. That must have all its edges.
  Limit_tracer(const Chart& chart, const Diagram& diagram, double resolution, Offset_origin origin);

  const Diagram& diagram() const { return diagram_; }
  const Globe_graph& graph() const { return graph_; }

  Globe_limit at(double distance) const;

  /// The least distance that reaches all.
  double highest() const;

  /// Whether a place is in the area that the limit starts from. It must be clear of the outline.
  bool starts_from(Vector3 place) const;

 private:
  /// Its ends, with no clearance in that area, and its turns. Nothing if it lies in that area.
  std::optional<Globe_curve::Stations> levels_of(const Globe_arc& arc) const;

  const Chart& chart_;
  const Diagram& diagram_;
  Offset_origin origin_;
  Globe_graph graph_;
  /// By node: its clearance, or 0 in the area that the limit starts from.
  std::vector<double> levels_;
};

}  // namespace orthosdg::detail
