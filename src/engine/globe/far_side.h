// The part of the sphere's diagram that the plane lacks: where the empty caps hold the chart's
// pole.
//
// Such a cap shows as the outside of a disc that has all sites in it, and so touches only corners
// of their convex hull. The far side is therefore the farthest-point Voronoi diagram of those
// corners. It meets the plane's diagram in one vertex for each side of the hull, whose cap is a
// half-plane.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

#include <array>
#include <vector>

namespace orthosdg::detail {

/// All its decisions are exact.
class Far_side {
 public:
  /// The vertex i stands for the side from corner i to the next. Those of the triangles follow.
  struct Edge {
    /// To its left and its right, by their places in corners().
    std::array<Index, 2> corners;
    std::array<Index, 2> vertices;
  };

  struct Corner {
    Index site;
    Point point;
    /// Who owns its cell at the side of the hull that ends here, and at the one that starts here.
    /// They differ if the ray that halves its wedge goes to infinity.
    std::array<Index, 2> shapes;
  };

  /// The diagram must have all its edges, and outlive this.
  explicit Far_side(const Diagram& diagram);

  /// Counter-clockwise, with no three on a line. There are none if the diagram has no edge.
  const std::vector<Corner>& corners() const { return corners_; }
  /// Counter-clockwise, by places in corners().
  const std::vector<std::array<Index, 3>>& triangles() const { return triangles_; }
  const std::vector<Edge>& edges() const { return edges_; }

  /// The vertex at which an edge ends that goes to infinity with these sites to its left and right.
  Index vertex_beyond(const std::array<Index, 2>& sites) const;

 private:
  /// The piece of the hull that such an edge leaves through, counter-clockwise.
  Segment hull_piece(const std::array<Index, 2>& sites) const;
  void find_corners(std::vector<Index> sites);
  void triangulate();

  const Diagram& diagram_;
  std::vector<Corner> corners_;
  /// The place of the greatest corner. The least one is the first.
  Index rightmost_ = 0;
  std::vector<std::array<Index, 3>> triangles_;
  std::vector<Edge> edges_;
};

/// The site of a point that is farthest from p, decided exactly. There must be one.
Index farthest_site(const Diagram& diagram, Point p);

}  // namespace orthosdg::detail
