/// \file
/// The sites, vertices and edges of a Diagram. They refer to each other by Index.
#pragma once

#include <orthosdg/impl/hide_min_max.h>

#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>

#include <algorithm>
#include <array>

namespace orthosdg {

/// A point, or an open segment whose endpoints are sites too. Crossings are rounded.
struct Diagram_site {
  Point source;  ///< The point, or where the segment starts.
  Point target;  ///< The point again, or where the segment ends.
  /// The sites at a segment's source and target.
  std::array<Index, 2> ends{no_index, no_index};

  /// False for a point.
  bool is_segment() const { return ends[0] != no_index; }
  /// The end that comes first by x, and then by y.
  Point lesser_end() const { return std::min(source, target); }
  /// Whether it is a segment with that site at one of its ends.
  bool ends_at(Index site) const {
    return site != no_index && (ends[0] == site || ends[1] == site);
  }
};

/// A place that is equally near to three sites or more.
struct Diagram_vertex {
  /// Its place. Each coordinate is off by at most 2⁻⁴⁰·(r + M), where r is the clearance and M the
  /// largest coordinate of the sites.
  Point point;
  /// The distance to the nearest sites. It is 0 only at a corner of the input.
  double clearance;
};

/// A stretch of the bisector of two sites. Diagram::curve() gives its geometry.
struct Diagram_edge {
  /// The sites to its left and to its right.
  std::array<Index, 2> sites;
  /// Its source and its target, each no_index at infinity.
  std::array<Index, 2> vertices;
  /// The shapes whose cells lie to the left and to the right; no_index without shapes.
  std::array<Index, 2> shapes;
  /// Whether it lies inside a polygon.
  bool is_interior;
  /// False for an edge between a segment and its own endpoint.
  bool is_primary;
};

}  // namespace orthosdg

#include <orthosdg/impl/restore_min_max.h>
