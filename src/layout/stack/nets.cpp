#include "layout/stack/nets.h"

#include <orthosdg/geometry/append.h>
#include <orthosdg/planar/segment_intersection.h>

#include "store/parallel.h"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// Calls visit(shape) for the shape of a merged layer that holds the point, if any. Its holes run
/// against its outer rings, so their winding numbers cancel. A point on an outline may be missed.
template <class Visitor>
void visit_holder(const Outline_index& layer, Point p, const Visitor& visit) {
  std::vector<std::pair<Index, int>> windings;
  layer.visit_paths([&](const Box& box) { return box.contains(p); },
                    [&](const Outline_index::Entry& ring) {
                      if (const int winding = layer.winding(ring, p))
                        windings.emplace_back(layer.path_of(ring).shape(), winding);
                    });
  for (const auto& [shape, winding] : windings) {
    int sum = 0;
    for (const std::pair<Index, int>& other : windings)
      sum += other.first == shape ? other.second : 0;
    if (sum != 0) return visit(shape);
  }
}

/// A via's shape and a conductor's.
using Contact = std::array<Index, 2>;

/// How often a ring of a conductor's shape winds around the first corner of a via's ring.
struct Turns_around_via {
  Index via_ring;
  Index shape;
  int winding;
};

struct Findings {
  std::vector<Contact> contacts;
  std::vector<Turns_around_via> turns;
};

bool is_slanted(const Segment& edge) {
  return edge.from.x != edge.to.x && edge.from.y != edge.to.y;
}

/// Two shapes meet if their outlines do, or else if one holds a corner of the other. The search
/// starts from the conductor, since the boxes of long slanted wires tell nothing and those of vias
/// do.
void search_from(const Outline_index::Entry& ring, const Outline_index& metal,
                 const Outline_index& vias, Findings& found) {
  const Stored_path& path = metal.path_of(ring);
  const auto has_edge = [&](const Box& box, const auto& passes) {
    bool is_found = false;
    metal.visit_segments_of(
        ring, [&](const Box& other) { return !is_found && meet(box, other); },
        [&](Index /*number*/, const Segment& edge) { is_found = is_found || passes(edge); });
    return is_found;
  };
  bool fills_box_badly = false;
  for (Index i = 0; i < path.segment_count() && !Outline_index::is_long(path); ++i)
    fills_box_badly |= is_slanted(path.segment(i));
  const auto may_reach = [&](const Box& box) {
    return meet(box, ring.box) && (!fills_box_badly || has_edge(box, [&](const Segment& edge) {
             return may_meet(box, edge.from, edge.to);
           }) || metal.winding(ring, box.low) != 0);
  };
  vias.visit_paths(may_reach, [&](const Outline_index::Entry& entry) {
    const Stored_path& via = vias.path_of(entry);
    if (const int winding = metal.winding(ring, via[0]))
      found.turns.push_back({entry.item, path.shape(), winding});
    const auto touches_via = [&](const Segment& edge) {
      bool touches = false;
      if (!meet(edge.box(), entry.box)) return false;
      vias.visit_segments_of(
          entry, [&](const Box& box) { return !touches && meet(box, edge.box()); },
          [&](Index /*number*/, const Segment& side) {
            touches = touches || have_a_common_point(side, edge);
          });
      return touches;
    };
    if (has_edge(entry.box, touches_via)) found.contacts.push_back({via.shape(), path.shape()});
  });
  visit_holder(vias, path[0], [&](Index via) { found.contacts.push_back({via, path.shape()}); });
}

std::vector<Contact> contacts_between(const Outline_index& vias, const Outline_index& metal,
                                      const std::function<void()>& progress) {
  constexpr std::size_t rings_in_a_task = 1024;
  const Range<Outline_index::Entry> rings = metal.entries();
  std::vector<Findings> found(rings.size() / rings_in_a_task + 1);
  for_each_in_parallel(found.size(), [&](std::size_t task) {
    progress();
    for (std::size_t i = task * rings_in_a_task;
         i < std::min(rings.size(), (task + 1) * rings_in_a_task); ++i)
      search_from(rings[i], metal, vias, found[task]);
  });
  Findings all;
  for (Findings& some : found) {
    append_all(all.contacts, std::move(some.contacts));
    append_all(all.turns, std::move(some.turns));
  }
  const auto key = [](const Turns_around_via& own) { return std::pair(own.via_ring, own.shape); };
  sort_in_parallel(
      all.turns.begin(), all.turns.end(),
      [&](const Turns_around_via& a, const Turns_around_via& b) { return key(a) < key(b); });
  // A shape's holes run against its outer ring, so their winding numbers cancel.
  int sum = 0;
  for (std::size_t i = 0; i < all.turns.size(); ++i) {
    const auto [via_ring, shape, winding] = all.turns[i];
    sum += winding;
    const bool is_last = i + 1 == all.turns.size() || key(all.turns[i + 1]) != key(all.turns[i]);
    if (is_last && std::exchange(sum, 0) != 0)
      all.contacts.push_back({vias.shapes().paths()[via_ring].shape(), shape});
  }
  return std::move(all.contacts);
}

Netted_layer by_net(const Shape_store& shapes, const std::vector<Index>& net_of_shape) {
  std::vector<Index> nets = net_of_shape;
  std::sort(nets.begin(), nets.end());
  nets.erase(std::unique(nets.begin(), nets.end()), nets.end());
  std::vector<Stored_path> paths = shapes.paths();
  for (Stored_path& path : paths)
    path.set_shape(static_cast<Index>(
        std::lower_bound(nets.begin(), nets.end(), net_of_shape[path.shape()]) - nets.begin()));
  std::stable_sort(paths.begin(), paths.end(), [](const Stored_path& a, const Stored_path& b) {
    return a.shape() < b.shape();
  });
  return {
      {std::move(paths), nets.size(), std::make_shared<Shape_store>(shapes), shapes.soundness()},
      std::move(nets)};
}

/// The contacts name the shapes of all conductors by one series of numbers.
Via_count count_cuts(std::size_t cuts, std::vector<Contact> contacts) {
  sort_in_parallel(contacts.begin(), contacts.end(), std::less<>());
  contacts.erase(std::unique(contacts.begin(), contacts.end()), contacts.end());
  std::vector<Range<Contact>> joining;
  for (const Contact *first = contacts.data(), *end = first + contacts.size(); first != end;) {
    const Contact* const last =
        std::find_if(first, end, [&](const Contact& other) { return other[0] != (*first)[0]; });
    if (last - first > 1) joining.emplace_back(first, last);
    first = last;
  }
  const auto has_earlier_shapes = [](Range<Contact> a, Range<Contact> b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(),
                                        [](Contact p, Contact q) { return p[1] < q[1]; });
  };
  sort_in_parallel(joining.begin(), joining.end(), has_earlier_shapes);
  Via_count count = {cuts, joining.size()};
  for (std::size_t i = 0; i < joining.size(); ++i) {
    if ((i == 0 || has_earlier_shapes(joining[i - 1], joining[i])) &&
        (i + 1 == joining.size() || has_earlier_shapes(joining[i], joining[i + 1])))
      ++count.single;
  }
  return count;
}

}  // namespace

Index shape_holding(const Outline_index& layer, Point p) {
  Index found = no_index;
  const auto holds = [&](const Box& box) { return box.contains(p); };
  layer.visit_paths(holds, [&](const Outline_index::Entry& ring) {
    layer.visit_segments_of(ring, holds, [&](Index /*number*/, const Segment& edge) {
      if (lies_on(p, edge)) found = layer.path_of(ring).shape();
    });
  });
  if (found == no_index) visit_holder(layer, p, [&](Index shape) { found = shape; });
  return found;
}

Stack_nets nets_of(const Stack& stack, const std::vector<Shape_store>& conductors,
                   const std::function<Shape_store(std::size_t)>& cuts_of,
                   const std::function<void()>& progress) {
  std::vector<Index> firsts = {0};
  for (const Shape_store& shapes : conductors)
    firsts.push_back(firsts.back() + static_cast<Index>(shapes.size()));
  Disjoint_sets sets(firsts.back());
  Stack_nets result;
  for (std::size_t i = 0; i < stack.vias.size(); ++i) {
    const Outline_index cuts(cuts_of(i));
    std::vector<Index> first_joined(cuts.shapes().size(), no_index);
    std::vector<Contact> contacts;
    for (const Index layer : stack.vias[i].conductors) {
      for (const auto [cut, own] :
           contacts_between(cuts, Outline_index(conductors[layer]), progress)) {
        const Index shape = firsts[layer] + own;
        if (first_joined[cut] == no_index) first_joined[cut] = shape;
        sets.join(first_joined[cut], shape);
        contacts.push_back({cut, shape});
      }
    }
    result.vias.push_back(count_cuts(cuts.shapes().size(), std::move(contacts)));
  }
  for (const auto [a, b] : stack.touching) {
    if (a == b) continue;
    for (const auto [first, second] :
         contacts_between(Outline_index(conductors[a]), Outline_index(conductors[b]), progress))
      sets.join(firsts[a] + first, firsts[b] + second);
  }
  std::vector<Index> net_of(firsts.back());
  for (Index i = 0; i < net_of.size(); ++i)
    net_of[i] = sets.find(i) == i ? static_cast<Index>(result.count++) : net_of[sets.find(i)];
  std::vector<std::size_t> sizes(result.count);
  for (const Index net : net_of) result.largest = std::max(result.largest, ++sizes[net]);
  for (std::size_t i = 0; i < conductors.size(); ++i)
    result.conductors.push_back(
        by_net(conductors[i], {net_of.begin() + firsts[i], net_of.begin() + firsts[i + 1]}));
  return result;
}

}  // namespace orthosdg::detail::io
