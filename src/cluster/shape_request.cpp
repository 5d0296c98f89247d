#include "cluster/shape_request.h"

#include <orthosdg/geometry/box_tree.h>

#include <algorithm>

namespace orthosdg::detail {

bool Shape_request::concerns(const Box& extent) const {
  if (extent.is_empty()) return false;
  if (is_first) return meet(box, extent);
  return std::any_of(zones.begin(), zones.end(),
                     [&](const Zone& zone) { return zone.meets(extent); });
}

Shape_block Shape_request::selected_from(const Shape_block& block) const {
  std::vector<Stored_path> views;
  views.reserve(block.paths.size());
  Box extent;
  block.visit_paths([&](const Stored_path& path) {
    views.push_back(path);
    if (!is_first) extent = joined(extent, path.box());
  });
  std::vector<Zone> near_zones;
  std::copy_if(zones.begin(), zones.end(), std::back_inserter(near_zones),
               [&](const Zone& zone) { return zone.meets(extent); });
  const auto tree =
      Box_tree::in_order(near_zones.size(), [&](Index i) { return near_zones[i].bounds(); });
  const auto meets_a_zone = [&](Range<Stored_path> paths, const Box& span) {
    bool is_met = false;
    const auto try_zone = [&](const Box_tree::Entry& entry) {
      const Index zone = entry.item;
      if (!near_zones[zone].meets(span)) return;
      for (const Stored_path& path : paths) {
        for (Index i = 0; i < path.segment_count() && !is_met; ++i)
          is_met = near_zones[zone].meets(path.segment(i));
      }
    };
    tree.visit_passing([&](const Box& near) { return !is_met && meet(near, span); }, try_zone);
    return is_met;
  };
  Shape_block selection;
  selection.soundness = block.soundness;
  visit_shapes(views, [&](Range<Stored_path> paths, const Box& span) {
    const bool is_wanted = is_first
                               ? meet(box, span)
                               : !meet(box, span) && meets_a_zone(paths, span) &&
                                     !std::binary_search(held_beyond_box.begin(),
                                                         held_beyond_box.end(), paths[0].shape());
    if (!is_wanted) return;
    for (const Stored_path& path : paths) selection.add(path);
  });
  for (const Shape_block& original : block.unprojected) {
    Shape_block& kept = selection.unprojected.emplace_back();
    auto next = selection.paths.begin();
    original.visit_paths([&](const Stored_path& path) {
      while (next != selection.paths.end() && next->shape < path.shape()) ++next;
      if (next != selection.paths.end() && next->shape == path.shape()) kept.add(path);
    });
  }
  return selection;
}

}  // namespace orthosdg::detail
