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

/// Stands in place of a shape's number where more than one shape may be meant, as for a site whose
/// cell is divided.
inline constexpr Index several_shapes = no_index - 1;

/// What cells and centre lines need to know about a diagram beyond its public arrays.
struct Diagram_notes {
  /// A site or an edge, and the shapes to its left and right.
  using Sides = std::pair<Index, std::array<Index, 2>>;

  /// The ray that halves a Wedge (site_owners.h). It ends on an edge or at a vertex, and if both
  /// are no_index it goes to infinity.
  struct Ray {
    Index corner;                 ///< The point site where it starts.
    Point direction;              ///< A unit vector.
    std::array<Index, 2> shapes;  ///< To its left and to its right.
    Index edge;
    Index vertex;
  };

  /// The shapes beside an edge at its target. Diagram_edge::shapes has those at its source.
  std::array<Index, 2> shapes_at_target(Index edge, const std::array<Index, 2>& at_source) const {
    const auto found = std::partition_point(changed_shapes.begin(), changed_shapes.end(),
                                            [&](const Sides& entry) { return entry.first < edge; });
    return found != changed_shapes.end() && found->first == edge ? found->second : at_source;
  }

  /// 1 for a segment with polygons only on its left, −1 only on its right, and else 0.
  int inner_side(Index site) const {
    constexpr unsigned only_left = 1;
    constexpr unsigned only_right = 2;
    return int{covered_sides[site] == only_left} - int{covered_sides[site] == only_right};
  }

  /// By site: the owner of all its cell, or several_shapes.
  std::vector<Index> owners_of_sites;
  /// The segments with different shapes on their two sides.
  std::vector<Sides> shared_segments;
  /// The edges that end between other shapes than they start, in order, with the shapes at their
  /// targets.
  std::vector<Sides> changed_shapes;
  std::vector<Ray> wedge_rays;
  /// By site: 1 if a polygon covers a segment's left side, plus 2 if one covers its right.
  std::vector<std::uint8_t> covered_sides;
  /// Only for Diagram_use::second_shapes. By site, for a segment's left and right: the shape whose
  /// polygons cover that side, no_index or several_shapes. A point's first entry is for its cell,
  /// and is several_shapes if the cell has no area.
  std::vector<std::array<Index, 2>> covers;
  /// Only for Diagram_use::second_shapes. By edge: a further site of the vertex at its source, and
  /// of that at its target.
  std::vector<std::array<Index, 2>> third_sites;
  std::vector<Flaw> flaws;
  /// See Flaw_list::by_shape().
  std::vector<Flaw> flaws_by_shape;
  /// Whether the diagram was made with On_flaw::resolve.
  bool resolves_flaws = false;
  bool has_polygons = false;
};

/// The members of Diagram give most of these out, and describe them.
struct Diagram_data {
  Site_table table;
  std::vector<Diagram_vertex> vertices;
  std::vector<Diagram_edge> edges;
  /// This and the origins have one list for each site.
  Lists<Index> cells;
  Lists<Origin> origins;
  std::size_t shape_count = 0;
  bool has_interior = false;
  Diagram_notes notes;
};

}  // namespace orthosdg::detail
