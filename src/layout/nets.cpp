#include "layout/nets.h"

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

/// Two shapes meet if their outlines do, or else if one holds a corner of the other.
void add_contacts(const Stored_path& via, const Outline_index& vias, const Outline_index& metal,
                  std::vector<Contact>& contacts) {
  const auto add = [&](Index via_shape, Index metal_shape) {
    if (contacts.empty() || contacts.back() != Contact{via_shape, metal_shape})
      contacts.push_back({via_shape, metal_shape});
  };
  visit_holder(metal, via[0], [&](Index shape) { add(via.shape(), shape); });
  const Box box = via.box();
  metal.visit_paths(
      [&](const Box& other) { return meet(box, other); },
      [&](const Outline_index::Entry& ring) {
        const Stored_path& path = metal.path_of(ring);
        if (!contacts.empty() && contacts.back() == Contact{via.shape(), path.shape()}) return;
        if (box.contains(path[0]))
          visit_holder(vias, path[0], [&](Index shape) { add(shape, path.shape()); });
        for (Index i = 0; i < via.segment_count(); ++i) {
          const Segment side = via.segment(i);
          if (!meet(side.box(), ring.box)) continue;
          metal.visit_segments_of(
              ring, [&](const Box& other) { return meet(side.box(), other); },
              [&](Index /*number*/, const Segment& other) {
                if (have_a_common_point(side, other)) add(via.shape(), path.shape());
              });
        }
      });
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

}  // namespace

Stack_nets nets_of(const std::vector<Shape_store>& conductors,
                   const std::function<Shape_store(std::size_t)>& vias_above,
                   const std::function<void()>& progress) {
  std::vector<Index> firsts = {0};
  for (const Shape_store& shapes : conductors)
    firsts.push_back(firsts.back() + static_cast<Index>(shapes.size()));
  Disjoint_sets sets(firsts.back());
  for (std::size_t lower = 0; lower + 1 < conductors.size(); ++lower) {
    constexpr std::size_t vias_in_a_task = 1024;
    const Outline_index vias(vias_above(lower));
    const std::vector<Stored_path>& rings = vias.shapes().paths();
    std::vector<Index> first_joined(vias.shapes().size(), no_index);
    for (const std::size_t layer : {lower, lower + 1}) {
      const Outline_index metal(conductors[layer]);
      std::vector<std::vector<Contact>> contacts(rings.size() / vias_in_a_task + 1);
      for_each_in_parallel(contacts.size(), [&](std::size_t task) {
        progress();
        for (std::size_t i = task * vias_in_a_task;
             i < std::min(rings.size(), (task + 1) * vias_in_a_task); ++i)
          add_contacts(rings[i], vias, metal, contacts[task]);
      });
      for (const std::vector<Contact>& some : contacts) {
        for (const auto [via, shape] : some) {
          if (first_joined[via] == no_index) first_joined[via] = firsts[layer] + shape;
          sets.join(first_joined[via], firsts[layer] + shape);
        }
      }
    }
  }
  Stack_nets result;
  std::vector<Index> net_of(firsts.back());
  for (Index i = 0; i < net_of.size(); ++i)
    net_of[i] = sets.find(i) == i ? static_cast<Index>(result.count++) : net_of[sets.find(i)];
  for (std::size_t i = 0; i < conductors.size(); ++i)
    result.conductors.push_back(
        by_net(conductors[i], {net_of.begin() + firsts[i], net_of.begin() + firsts[i + 1]}));
  return result;
}

}  // namespace orthosdg::detail::io
