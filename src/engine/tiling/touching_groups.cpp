#include "engine/tiling/touching_groups.h"

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/planar/segment_intersection.h>

#include "engine/tiling/halo.h"

namespace orthosdg::detail {
namespace {

using Entry = Outline_index::Entry;

bool outlines_meet(const Outline_index& index, const Entry& first, const Entry& second,
                   Budget& tests) {
  bool is_met = false;
  const auto is_near_second = [&](const Box& box) { return !is_met && meet(box, second.box); };
  index.visit_segments_of(first, is_near_second, [&](Index /*number*/, const Segment& own) {
    const Box span = own.box();
    if (!is_near_second(span)) return;
    std::size_t tried = 0;
    const auto is_near = [&](const Box& box) { return !is_met && meet(box, span); };
    index.visit_segments_of(second, is_near, [&](Index /*number*/, const Segment& other) {
      ++tried;
      is_met = is_met || (meet(other.box(), span) && have_a_common_point(own, other));
    });
    tests.spend(tried);
  });
  return is_met;
}

/// Throws Too_entangled.
Disjoint_sets joined_shapes(const Outline_index& index) {
  constexpr std::size_t pairs_for_each_segment = 256;
  Budget tests(pairs_for_each_segment * index.shapes().segment_count());
  Disjoint_sets sets(index.shapes().size());
  for (const Entry& own : index.entries()) {
    std::size_t visited = 0;
    const Index shape = index.path_of(own).shape();
    index.visit_paths([&](const Box& box) { return meet(box, own.box); },
                      [&](const Entry& other) {
                        ++visited;
                        const Index neighbour = index.path_of(other).shape();
                        if (neighbour > shape && sets.find(shape) != sets.find(neighbour) &&
                            (encloses(own.box, other.box) || encloses(other.box, own.box) ||
                             outlines_meet(index, own, other, tests)))
                          sets.join(shape, neighbour);
                      });
    tests.spend(visited);
  }
  return sets;
}

}  // namespace

std::optional<Touching_groups> touching_groups(const Outline_index& index) {
  const Shape_store& shapes = index.shapes();
  Touching_groups groups = {std::vector<Index>(shapes.size()), {}};
  try {
    Disjoint_sets sets = joined_shapes(index);
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      const Index least = sets.find(shape);
      if (least == shape) groups.members.emplace_back();
      groups.group_of[shape] =
          least == shape ? static_cast<Index>(groups.members.size() - 1) : groups.group_of[least];
      groups.members[groups.group_of[shape]].push_back(shape);
    }
  } catch (const Too_entangled&) {
    return std::nullopt;
  }
  std::vector<std::size_t> segments(groups.members.size());
  for (const Stored_path& path : shapes.paths()) {
    if ((segments[groups.group_of[path.shape()]] += path.segment_count()) >
        shapes.segment_count() / 2)
      return std::nullopt;
  }
  return groups;
}

}  // namespace orthosdg::detail
