/// \file
/// Where the drop-in for Boost.Polygon departs from Boost on request.
#pragma once

namespace orthosdg {

/// The last argument of construct_voronoi() and its kin. The defaults give Boost's diagram.
struct Voronoi_options {
  /// Accepts an end or a point that lies inside a segment, and cuts that segment there.
  ///
  /// Each piece has a cell, with the `source_index` and `source_category` of the whole segment. The
  /// cell of the point names an input that ends there. A stretch where segments overlap has one
  /// cell, which names one of them. Segments that cross are still refused.
  bool split_at_touches = false;

  /// Puts a vertex where just two segments meet in a straight line, as at any other corner.
  ///
  /// The diagram is then that of a corner that turns left by a vanishing angle. On the left, one
  /// primary edge parts the two segments. The point's cell, which has no width, lies on the right.
  /// If the segments run in opposite directions, either side may be the left.
  bool vertices_at_straight_corners = false;
};

}  // namespace orthosdg
