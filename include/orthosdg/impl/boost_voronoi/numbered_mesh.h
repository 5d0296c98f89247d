// The part of the drop-in that does not depend on the user's types.
#pragma once

#include <orthosdg/boost_voronoi/intersection_error.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/impl/boost_voronoi/sweep_order.h>
#include <orthosdg/impl/mesh/bodies.h>

#include <algorithm>
#include <locale>
#include <sstream>
#include <utility>
#include <vector>

namespace orthosdg::detail {

struct Numbered_mesh {
  Mesh mesh;
  /// By site, its place in the Sweep_order.
  std::vector<Index> cells;
};

inline Intersection_error error_for(const Cut_refused& cut, const std::vector<Boost_item>& items) {
  std::array<std::size_t, 2> indexes = {};
  for (std::size_t i = 0; i < 2; ++i) {
    const auto [from, to] = cut.sites[i];
    const auto has_site = [from = from, to = to](const Boost_item& item) {
      return from == to ? item.ends.from == from || item.ends.to == from
                        : std::minmax(item.ends.from, item.ends.to) == std::minmax(from, to);
    };
    indexes[i] = static_cast<std::size_t>(std::find_if(items.begin(), items.end(), has_site) -
                                          items.begin());
  }
  std::sort(indexes.begin(), indexes.end());
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  for (const std::size_t index : indexes) {
    const auto& [ends, is_point] = items.at(index);
    text << (index == indexes[0] ? "orthosdg: " : " and ") << (is_point ? "point " : "segment ")
         << index << " (" << ends.from.x << ", " << ends.from.y << ")";
    if (!is_point) text << "-(" << ends.to.x << ", " << ends.to.y << ")";
  }
  text << " cross or overlap; inputs may meet only at their ends";
  return {text.str(), indexes};
}

/// Throws Intersection_error.
inline Numbered_mesh numbered_mesh(const Sweep_order& order, const std::vector<Boost_item>& items) {
  Numbered_mesh numbered = {{}, std::vector<Index>(order.sites().size())};
  try {
    numbered.mesh =
        mesh_of_graph(Array_graph(Bulk_input(order.points(), order.segments()), {}, Cuts::refused),
                      Vertex_rounding::any);
  } catch (const Cut_refused& cut) {
    throw error_for(cut, items);
  }
  Mesh& mesh = numbered.mesh;
  mesh.place_all_vertices();
  ORTHOSDG_ASSERT(mesh.sites.size() == numbered.cells.size());
  std::vector<Index> points_of_sites(mesh.sites.size());
  for (Index point = 0; point < order.points().size(); ++point)
    points_of_sites[mesh.sites_of_items[point][0]] = point;
  for (Index site = 0; site < mesh.sites.size(); ++site) {
    const auto [from, to] = mesh.sites[site].ends;
    numbered.cells[site] = mesh.sites[site].is_segment()
                               ? order.place_of_segment(points_of_sites[from], points_of_sites[to])
                               : order.place_of_point(points_of_sites[site]);
    ORTHOSDG_ASSERT(order.sites()[numbered.cells[site]].start == mesh.sites[site].lesser_end());
  }
  return numbered;
}

}  // namespace orthosdg::detail
