// What a Diagram holds. Its public header includes this one, so nothing here may need CGAL.
#pragma once

#include <orthosdg/diagram/flaw.h>
#include <orthosdg/diagram/origin.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/impl/mesh/site_table.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// In place of the owner of a cell that may be divided.
inline constexpr Index several_shapes = no_index - 1;

/// What cells and centre lines need to know about a diagram beyond its public arrays.
struct Diagram_notes {
  /// A site or an edge, and the shapes to its left and right.
  using Sides = std::pair<Index, std::array<Index, 2>>;

  /// The ray that halves a Wedge. It ends on an edge, at a vertex, or with neither not at all.
  struct Ray {
    Index corner;
    Point direction;
    std::array<Index, 2> shapes;
    Index edge;
    Index vertex;
  };

  std::array<Index, 2> shapes_at_target(Index edge, const std::array<Index, 2>& at_source) const {
    const auto found = std::partition_point(changed_shapes.begin(), changed_shapes.end(),
                                            [&](const Sides& entry) { return entry.first < edge; });
    return found != changed_shapes.end() && found->first == edge ? found->second : at_source;
  }

  /// 1 for a segment with polygons only on its left, −1 only on its right, and else 0.
  int inner_side(Index site) const { return covered_sides[site] % 2 - covered_sides[site] / 2; }

  /// By site: the owner of all its cell, or several_shapes.
  std::vector<Index> owners_of_sites;
  /// The segments with different shapes on their two sides.
  std::vector<Sides> shared_segments;
  /// The edges that end between other shapes than they start, in order.
  std::vector<Sides> changed_shapes;
  std::vector<Ray> wedge_rays;
  /// By site: 1 if a polygon covers a segment's left side, plus 2 if one covers its right.
  std::vector<std::uint8_t> covered_sides;
  /// By site, for a segment's left and right: the shape whose polygons cover it, no_index or
  /// several_shapes. A point has that of its cell, and several_shapes if it has no cell.
  std::vector<std::array<Index, 2>> covers;
  /// By edge: a further site of the vertex at its source, and of that at its target.
  std::vector<std::array<Index, 2>> third_sites;
  std::vector<Flaw> flaws;
  /// See Flaw_list::by_shape().
  std::vector<Flaw> flaws_by_shape;
  bool resolves_flaws = false;
  bool has_polygons = false;
};

struct Diagram_data {
  Site_table table;
  std::vector<Diagram_vertex> vertices;
  std::vector<Diagram_edge> edges;
  /// By site.
  Lists<Index> cells;
  Lists<Origin> origins;
  std::size_t shape_count = 0;
  bool has_interior = false;
  Diagram_notes notes;
};

}  // namespace orthosdg::detail
