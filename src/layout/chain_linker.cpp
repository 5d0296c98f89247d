#include "layout/chain_linker.h"

#include <orthosdg/geometry/chain_joiner.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/planar/ring_loops.h>

#include <algorithm>
#include <utility>

namespace orthosdg::detail::io {
namespace {

bool is_straight(Point a, Point b, Point c) { return turn(a, b, c) == ZERO; }

/// The sharpest left turn, among the unused chains and the first of the walk. That keeps apart two
/// areas that touch at a point.
Index next_chain(const std::vector<Polyline>& chains, const Chain_joiner<Point>& joiner,
                 Index first, Index last) {
  const Point end = chains[last].back();
  const Point before = chains[last][chains[last].size() - 2];
  const auto turns_further_left = [&](Point a, Point b) {
    const Sign side = turn(before, end, a);
    const Sign other_side = turn(before, end, b);
    return side != other_side ? side > other_side : turn(end, b, a) == POSITIVE;
  };
  Index best = no_index;
  for (auto [i, limit] = joiner.successors(last); i < limit; ++i) {
    if ((i == first || !joiner.is_used(i)) &&
        (best == no_index || turns_further_left(chains[i][1], chains[best][1])))
      best = i;
  }
  return best;
}

}  // namespace

Ring without_straight_points(const Ring& points) {
  Ring ring;
  ring.reserve(points.size());
  for (const Point p : points) {
    while (ring.size() >= 2 && is_straight(ring[ring.size() - 2], ring.back(), p)) ring.pop_back();
    if (ring.empty() || ring.back() != p) ring.push_back(p);
  }
  while (ring.size() >= 3 && is_straight(ring[ring.size() - 2], ring.back(), ring[0]))
    ring.pop_back();
  while (ring.size() >= 3 && is_straight(ring.back(), ring[0], ring[1])) ring.erase(ring.begin());
  return ring;
}

std::vector<Polyline> take_open_chains(std::vector<Polyline>& chains) {
  struct End {
    Point point;
    Index chain;
    int flow;
  };
  std::vector<End> ends;
  ends.reserve(2 * chains.size());
  for (Index i = 0; i < chains.size(); ++i) {
    ends.push_back({chains[i].front(), i, 1});
    ends.push_back({chains[i].back(), i, -1});
  }
  std::sort(ends.begin(), ends.end(), [](const End& a, const End& b) { return a.point < b.point; });
  const auto beyond = static_cast<Index>(chains.size());
  Disjoint_sets connected(chains.size() + 1);
  for (auto end = ends.begin(); end != ends.end();) {
    const End first = *end;
    int flow = 0;
    for (; end != ends.end() && end->point == first.point; ++end) {
      flow += end->flow;
      connected.join(first.chain, end->chain);
    }
    if (flow != 0) connected.join(first.chain, beyond);
  }
  std::vector<Polyline> open;
  std::vector<Polyline> closed;
  for (Index i = 0; i < chains.size(); ++i)
    (connected.find(i) == connected.find(beyond) ? open : closed).push_back(std::move(chains[i]));
  chains = std::move(closed);
  return open;
}

std::optional<std::vector<Linked_ring>> linked_rings(std::vector<Polyline> chains) {
  std::sort(chains.begin(), chains.end());
  std::vector<Point> junctions;
  for (std::size_t i = 1; i < chains.size(); ++i) {
    if (chains[i - 1][0] == chains[i][0]) junctions.push_back(chains[i][0]);
  }
  std::vector<Linked_ring> rings;
  const auto add_ring = [&](const Ring& loop) {
    Linked_ring linked = {without_straight_points(loop), {}};
    std::copy_if(loop.begin(), loop.end(), std::back_inserter(linked.touches), [&](Point p) {
      return std::binary_search(junctions.begin(), junctions.end(), p);
    });
    if (linked.ring.size() >= 3) rings.push_back(std::move(linked));
  };
  Chain_joiner<Point> joiner(
      chains.size(), [&](Index i) { return std::pair(chains[i].front(), chains[i].back()); });
  bool all_close = true;
  joiner.visit_cycles(
      [&](Index first, Index last) { return next_chain(chains, joiner, first, last); },
      [&](const std::vector<Index>& cycle) {
        all_close &= joiner.continues(cycle[0], cycle.back());
        Ring walk;
        for (const Index i : cycle) walk.insert(walk.end(), chains[i].begin(), chains[i].end() - 1);
        // A walk returns to a point where a hole touches its outer ring.
        junctions.empty() ? add_ring(walk) : visit_loops(std::move(walk), add_ring);
      });
  return all_close ? std::optional(std::move(rings)) : std::nullopt;
}

}  // namespace orthosdg::detail::io
