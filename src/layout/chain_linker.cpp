#include "layout/chain_linker.h"

#include <orthosdg/cells/ring_loops.h>
#include <orthosdg/geometry/disjoint_sets.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail::io {
namespace {

bool is_straight(Point a, Point b, Point c) {
  __extension__ using Int128 = __int128;
  const auto exact = [](double x) { return Int128{static_cast<long long>(2 * x)}; };
  return exact(b.x - a.x) * exact(c.y - b.y) == exact(b.y - a.y) * exact(c.x - b.x);
}

/// Among the unused chains that leave the end of `incoming`, the sharpest left turn. That keeps
/// apart two areas that touch at a point.
std::optional<std::size_t> next_chain(const std::vector<Polyline>& sorted,
                                      const std::vector<bool>& is_used, const Polyline& incoming) {
  const Point end = incoming.back();
  const auto turn_angle = [&](std::size_t next) {
    const Point in = unit(end - incoming[incoming.size() - 2]);
    const Point out = unit(sorted[next][1] - end);
    return std::atan2(cross(in, out), dot(in, out));
  };
  const auto first = std::partition_point(sorted.begin(), sorted.end(),
                                          [&](const Polyline& chain) { return chain[0] < end; });
  std::optional<std::size_t> best;
  for (auto i = static_cast<std::size_t>(first - sorted.begin());
       i < sorted.size() && sorted[i][0] == end; ++i) {
    if (!is_used[i] && (!best || turn_angle(i) > turn_angle(*best))) best = i;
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
  std::vector<bool> is_used(chains.size());
  for (std::size_t start = 0; start < chains.size(); ++start) {
    if (is_used[start]) continue;
    Ring walk;
    std::optional<std::size_t> chain = start;
    do {
      walk.insert(walk.end(), chains[*chain].begin(), chains[*chain].end() - 1);
      chain = next_chain(chains, is_used, chains[*chain]);
      if (!chain) return std::nullopt;
      is_used[*chain] = true;
    } while (*chain != start);
    // A walk returns to a point where a hole touches its outer ring.
    junctions.empty() ? add_ring(walk) : visit_loops(std::move(walk), add_ring);
  }
  return rings;
}

}  // namespace orthosdg::detail::io
