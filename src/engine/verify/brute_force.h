// Answers questions about one point straight from the shapes, with no Voronoi diagram. It is what
// Options::verify holds the results against.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include "engine/coordinates/metric.h"
#include "engine/tiling/tile_input.h"

#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Threads may share it.
class Brute_force {
 public:
  /// Given `closed`, the lines have an inside. It and the metric must outlive this.
  Brute_force(const Metric& metric, const Shape_store& shapes,
              const Closed_lines* closed = nullptr);

  /// Has only the sites of a diagram, as one shape without an inside.
  Brute_force(const Metric& metric, const Diagram& diagram);

  const Shape_store& shapes() const { return index().shapes(); }

  /// The largest coordinate of a segment. A lone point, however far, costs no other shape digits.
  double scale() const { return scale_; }

  /// The distance to the nearest point, line or outline; infinite if there is none.
  double distance(Point p) const;

  /// The point that distance() is measured to. There must be a site.
  Point nearest_point(Point p) const;

  /// The distance to the second nearest shape, where a shape that covers the point is at 0.
  double second_distance(Point p) const;

  /// Whether a polygon of the shape covers the point. With no_index, whether any does, or closed
  /// lines enclose it.
  bool covers(Point p, Index shape = no_index) const;

  /// Whether the shape covers the point, or has a part this near to it.
  bool reaches(Index shape, Point p, double distance) const;

  /// The shape whose cell holds the point, decided exactly. There are several only if they have the
  /// very same line or point there.
  std::vector<Index> owners(Point p) const;

 private:
  const Outline_index& index() const { return source_.index(); }

  /// Calls visit(path, segment, its distance) for those within `reach`, which it may lower.
  template <class Visitor>
  void visit_near(Point p, const double& reach, const Visitor& visit) const;

  /// The nearest segment of other shapes than `left_out`.
  std::optional<Outline_index::Found_segment> nearest(Point p, Index left_out = no_index) const;

  /// Calls visit(its place in the store) for each ring that winds around the point.
  template <class Visitor>
  void visit_rings_around(Point p, const Visitor& visit) const;

  /// The polygons that cover the point, by the places of their outer rings in the store, in order.
  std::vector<Index> polygons_over(Point p) const;

  const Metric& metric_;
  Tile_source source_;
  bool has_closed_lines_;
  double scale_ = 0;
};

}  // namespace orthosdg::detail
