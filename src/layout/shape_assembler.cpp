#include "layout/shape_assembler.h"

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/planar/turn.h>

#include "store/outline_index.h"
#include "store/parallel.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace orthosdg::detail::io {
namespace {

using Point_blocks = std::vector<std::vector<Packed_point>>;

bool is_lesser_point(Packed_point a, Packed_point b) {
  return std::tie(a.x, a.y) < std::tie(b.x, b.y);
}

bool is_hole(const Stored_path& ring) { return ring.kind() == Stored_path::Kind::hole; }

/// Turns each ring to start at its least point. A ring's shape is for now its own number.
std::vector<Stored_path> rings_in(std::vector<Merged_part>& parts) {
  std::vector<std::size_t> firsts = {0};
  for (const Merged_part& part : parts) firsts.push_back(firsts.back() + part.ring_ends.size());
  std::vector<Stored_path> rings(firsts.back());
  const auto take_part = [&](std::size_t i) {
    std::size_t number = firsts[i];
    Packed_point* first = parts[i].points.data();
    for (const std::size_t end : std::exchange(parts[i].ring_ends, {})) {
      Packed_point* const last = parts[i].points.data() + end;
      std::rotate(first, std::min_element(first, last, is_lesser_point), last);
      const auto size = static_cast<Index>(last - first);
      const auto as = [&](Stored_path::Kind kind) {
        return Stored_path(first, size, static_cast<Index>(number), kind);
      };
      const Stored_path ring = as(Stored_path::Kind::outer_ring);
      rings[number] =
          turn(ring[size - 1], ring[0], ring[1]) == POSITIVE ? ring : as(Stored_path::Kind::hole);
      ++number;
      first = last;
    }
  };
  for_each_in_parallel(parts.size() - 1, take_part);
  take_part(parts.size() - 1);
  return rings;
}

/// Whether the outer ring goes around the layer's material beside the hole's first edge. The hole's
/// corners cannot tell, since they may lie on that ring.
bool goes_around(const Outline_index& index, const Outline_index::Entry& ring,
                 const Stored_path& hole) {
  return index.winding(ring, {hole[0], hole.segment(0), POSITIVE}) != 0;
}

/// Of two outer rings, one inside the other: whether the first is the inner one. Each starts at its
/// least point, and they share no edge.
bool is_inner_ring(const Stored_path& a, const Stored_path& b) {
  return a[0] != b[0] ? b[0] < a[0] : turn(b[0], b[1], a[1]) == POSITIVE;
}

/// By ring: its own number, or for a hole that of the smallest outer ring around it, if any.
std::vector<Index> outer_rings_of(const std::vector<Stored_path>& rings) {
  std::vector<Index> outer(rings.size());
  std::iota(outer.begin(), outer.end(), 0);
  std::vector<Box_tree::Entry> holes;
  for (const Stored_path& ring : rings) {
    if (is_hole(ring)) holes.push_back({{ring[0], ring[0]}, ring.shape()});
  }
  if (holes.empty()) return outer;
  const Box_tree hole_index(holes);
  std::vector<Stored_path> candidates;
  for (const Stored_path& ring : rings) {
    bool is_wanted = false;
    const Box box = is_hole(ring) ? Box() : ring.box();
    hole_index.visit_passing([&](const Box& other) { return !is_wanted && meet(box, other); },
                             [&](const Box_tree::Entry& /*hole*/) { is_wanted = true; });
    if (is_wanted) candidates.push_back(ring);
  }
  const Outline_index index(Shape_store(candidates, rings.size(), nullptr, Soundness::unknown));
  for (const Box_tree::Entry& hole : holes) {
    Index smallest = no_index;
    index.visit_paths([&](const Box& box) { return meet(box, hole.box); },
                      [&](const Outline_index::Entry& entry) {
                        if ((smallest == no_index ||
                             is_inner_ring(candidates[entry.item], candidates[smallest])) &&
                            goes_around(index, entry, rings[hole.item]))
                          smallest = entry.item;
                      });
    if (smallest != no_index) outer[hole.item] = candidates[smallest].shape();
  }
  return outer;
}

struct Ranked_ring {
  /// At first the ring's sort_key(). Later its shape, packed with its rank among the holes.
  std::uint64_t key;
  Index ring;
  /// The rank of its polygon's outer ring.
  Index polygon;
};

/// Points of the grid are in the same order as their keys.
std::uint64_t key_of(Point p) {
  constexpr double to_unsigned = 0x1p31;
  return packed(static_cast<std::uint32_t>(p.x + to_unsigned),
                static_cast<std::uint32_t>(p.y + to_unsigned));
}

std::vector<Ranked_ring> ranked_by_corner(const std::vector<Stored_path>& rings,
                                          bool is_manhattan) {
  std::vector<Ranked_ring> ranked(rings.size());
  for (Index i = 0; i < rings.size(); ++i) ranked[i] = {sort_key(rings[i], is_manhattan), i, 0};
  sort_in_parallel(ranked.begin(), ranked.end(), [&](const Ranked_ring& a, const Ranked_ring& b) {
    return a.key != b.key ? a.key < b.key : rings[a.ring][1] < rings[b.ring][1];
  });
  return ranked;
}

/// A point where a ring meets another, and the ring's number.
using Touch = std::pair<Point, Index>;

/// Adds the rings that the chains close up to as a last part.
std::vector<Touch> link_chains(std::vector<Merged_part>& parts, Loose_outline& loose) {
  std::vector<Polyline> chains = std::move(loose.chains);
  std::size_t ring_count = 0;
  for (Merged_part& part : parts) {
    for (Polyline& chain : std::exchange(part.chains, {})) chains.push_back(std::move(chain));
    ring_count += part.ring_ends.size();
  }
  loose.chains = take_open_chains(chains);
  std::vector<Touch> touches;
  parts.emplace_back();
  const auto add_rings = [&](const std::vector<Linked_ring>& rings) {
    for (const auto& [ring, its_touches] : rings) {
      parts.back().add_ring(ring);
      for (const Point p : its_touches) touches.emplace_back(p, ring_count);
      ++ring_count;
    }
  };
  add_rings(linked_rings(std::move(chains)).value());
  add_rings(std::exchange(loose.rings, {}));
  std::sort(touches.begin(), touches.end());
  return touches;
}

std::vector<Linked_ring> with_their_touches(const std::vector<Stored_path>& rings,
                                            Range<Ranked_ring> chosen,
                                            const std::vector<Touch>& touches) {
  std::map<Index, std::vector<Point>> touches_of;
  for (const auto& [point, ring] : touches) touches_of[ring].push_back(point);
  std::vector<Linked_ring> linked;
  for (const Ranked_ring& one : chosen)
    linked.push_back({rings[one.ring].points(), std::move(touches_of[one.ring])});
  return linked;
}

}  // namespace

std::uint64_t sort_key(const Stored_path& ring, bool is_manhattan) {
  std::uint64_t key = key_of(ring[0]);
  for (Index k = 1; is_manhattan && k < ring.size(); ++k) key = std::max(key, key_of(ring[k]));
  return key;
}

Shape_store assembled_shapes(std::vector<Merged_part> parts, bool is_manhattan,
                             Loose_outline& loose) {
  const std::vector<Touch> touches = link_chains(parts, loose);
  const std::vector<Stored_path> rings = rings_in(parts);
  const std::vector<Index> outer = outer_rings_of(rings);
  const auto beyond = static_cast<Index>(rings.size());
  Disjoint_sets groups(rings.size() + 1);
  for (std::size_t i = 1; i < touches.size(); ++i) {
    if (touches[i - 1].first == touches[i].first)
      groups.join(outer[touches[i - 1].second], outer[touches[i].second]);
  }
  for (Index i = 0; i < rings.size(); ++i) {
    if (is_hole(rings[outer[i]])) groups.join(i, beyond);
  }

  std::vector<Ranked_ring> ranked = ranked_by_corner(rings, is_manhattan);
  const auto is_loose = [&](const Ranked_ring& one) {
    return groups.find(outer[one.ring]) == groups.find(beyond);
  };
  if (std::any_of(ranked.begin(), ranked.end(), is_loose)) {
    Ranked_ring* const end = ranked.data() + ranked.size();
    Ranked_ring* const first_loose =
        std::stable_partition(ranked.data(), end, std::not_fn(is_loose));
    loose.rings = with_their_touches(rings, {first_loose, end}, touches);
    ranked.resize(ranked.size() - loose.rings.size());
  }
  Index shape_count = 0;
  {
    std::vector<Index> shape_of_group(rings.size() + 1, no_index);
    std::vector<Index> rank_of(rings.size());
    for (Index rank = 0; rank < ranked.size(); ++rank) {
      const Index ring = ranked[rank].ring;
      rank_of[ring] = rank;
      Index& shape = shape_of_group[groups.find(ring)];
      if (shape == no_index && !is_hole(rings[ring])) shape = shape_count++;
    }
    for (Index rank = 0; rank < ranked.size(); ++rank) {
      const Index ring = ranked[rank].ring;
      ranked[rank].polygon = rank_of[outer[ring]];
      ranked[rank].key =
          packed(shape_of_group[groups.find(outer[ring])], is_hole(rings[ring]) ? rank + 1 : 0);
    }
  }
  sort_in_parallel(ranked.begin(), ranked.end(), [](const Ranked_ring& a, const Ranked_ring& b) {
    return std::tuple(high_half(a.key), a.polygon, a.key) <
           std::tuple(high_half(b.key), b.polygon, b.key);
  });
  std::vector<Stored_path> paths(ranked.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    paths[i] = rings[ranked[i].ring];
    paths[i].set_shape(high_half(ranked[i].key));
  }
  const auto blocks = std::make_shared<Point_blocks>();
  for (Merged_part& part : parts) blocks->push_back(std::move(part.points));
  return Shape_store(std::move(paths), shape_count, blocks,
                     is_manhattan ? Soundness::merged_manhattan : Soundness::merged);
}

}  // namespace orthosdg::detail::io
