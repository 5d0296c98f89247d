#include "cluster/edge_zones.h"

#include <orthosdg/geometry/box_tree.h>

#include <algorithm>
#include <array>

namespace orthosdg::detail {

std::vector<Zone> zones_along_edges(const std::vector<Shape_block>& blocks,
                                    const Workspace& workspace, const Box& reach,
                                    const std::vector<Zone>& halo) {
  const auto tree = Box_tree::in_order(halo.size(), [&](Index i) { return halo[i].bounds(); });
  const auto matters = [&](const Segment& chord) {
    bool is_met = meet(reach, chord.box());
    tree.visit_passing(
        [&](const Box& near) { return !is_met && meet(near, chord.box()); },
        [&](const Box_tree::Entry& entry) { is_met = is_met || halo[entry.item].meets(chord); });
    return is_met;
  };
  std::vector<Zone> zones;
  const auto add_edge = [&](Point from, Point to) {
    std::array<Point, 4> images;
    for (std::size_t i = 0; i < images.size(); ++i)
      images[i] = workspace.from_user(from + (to - from) * (static_cast<double>(i) / 3));
    const auto [first, second, third, last] = images;
    if (!matters({first, second}) && !matters({second, third}) && !matters({third, last})) return;
    const double bulge =
        distance_to_segment(second, first, last) + distance_to_segment(third, first, last);
    zones.emplace_back(Disc{first, bulge + workspace.reach_of_edges(first)},
                       Disc{last, bulge + workspace.reach_of_edges(last)}, 0);
  };
  const auto in_degrees = [&](Point p) {
    return workspace.unwrapping()(workspace.statistics().units.to_user(p));
  };
  for (const Shape_block& block : blocks) {
    block.visit_paths([&](const Stored_path& path) {
      for (Index i = 0; i < path.segment_count(); ++i) {
        const auto [from, to] = path.segment(i);
        if (from != to) add_edge(in_degrees(from), in_degrees(to));
      }
    });
  }
  return zones;
}

}  // namespace orthosdg::detail
