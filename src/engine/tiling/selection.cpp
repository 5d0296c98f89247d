#include "engine/tiling/selection.h"

#include <orthosdg/geometry/box_tree.h>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>

namespace orthosdg::detail {
namespace {

/// A shortcut stays inside the box of the segments that it replaces. That box misses the tile and
/// its zones, so there the ring winds as before.
template <class Matters>
void add_stretches(const Outline_index& index, const Outline_index::Entry& entry,
                   const Matters& matters, Selection& selection) {
  std::vector<Selection::Stretch>& stretches = selection.stretches;
  const std::size_t first = stretches.size();
  Box skipped;
  index.visit_runs(entry, matters, [&](Outline_index::Run run, const Box& box, bool is_needed) {
    selection.segment_count += is_needed ? run.last - run.first : 0;
    skipped = joined(skipped, box);
    if (stretches.size() > first && stretches.back().is_shortcut != is_needed &&
        (is_needed || !matters(skipped))) {
      stretches.back().segments.last = run.last;
    } else {
      stretches.push_back({entry.item, run, !is_needed});
      skipped = box;
    }
  });
  if (stretches.size() == first + 1 && !stretches.back().is_shortcut) stretches.pop_back();
}

}  // namespace

Selection selection_for(const Outline_index& index, const Box& box, const Halo& halo,
                        const std::function<void(Index)>& on_reaching) {
  using Entry = Outline_index::Entry;
  std::for_each(halo.reaching_paths.begin(), halo.reaching_paths.end(), on_reaching);
  std::vector<Entry> entries;
  const auto meets_box = [&](const Box& other) { return meet(box, other); };
  const Point probe = clamped(centre_of(index.shapes().extent()), box);
  index.visit_paths(meets_box, [&](const Entry& entry) {
    bool is_needed = encloses(box, entry.box) || box.contains(index.path_of(entry)[0]);
    if (!is_needed) {
      index.visit_segments_of(
          entry, [&](const Box& other) { return !is_needed && meets_box(other); },
          [&](Index /*number*/, const Segment& segment) {
            is_needed |= may_meet(box, segment.from, segment.to);
          });
    }
    if (is_needed || (index.path_of(entry).is_ring() && index.winding(entry, probe) != 0))
      entries.push_back(entry);
  });
  const auto is_before = [](const Entry& a, const Entry& b) { return a.item < b.item; };
  boost::sort::pdqsort_branchless(entries.begin(), entries.end(), is_before);
  for (const Entry& entry : entries) on_reaching(entry.item);
  const auto first_of_halo = entries.insert(entries.end(), halo.paths.begin(), halo.paths.end());
  std::inplace_merge(entries.begin(), first_of_halo, entries.end(), is_before);

  const auto zones =
      Box_tree::in_order(halo.zones.size(), [&](Index i) { return halo.zones[i].bounds(); });
  const auto matters = [&](const Box& other) {
    bool is_met = meets_box(other);
    zones.visit_passing(
        [&](const Box& near) { return !is_met && meet(near, other); },
        [&](const Box_tree::Entry& zone) { is_met = halo.zones[zone.item].meets(other); });
    return is_met;
  };
  Selection selection;
  selection.paths.reserve(entries.size());
  for (const Entry& entry : entries) {
    if (!selection.paths.empty() && selection.paths.back() == entry.item) continue;
    selection.paths.push_back(entry.item);
    if (Outline_index::is_long(index.path_of(entry))) {
      add_stretches(index, entry, matters, selection);
    } else {
      selection.segment_count += index.path_of(entry).segment_count();
    }
  }
  return selection;
}

}  // namespace orthosdg::detail
