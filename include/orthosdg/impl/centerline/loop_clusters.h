// Finds the groups of loops in a skeleton. Each hole of a polygon makes a loop, and the pruner
// treats those around small holes apart.
#pragma once

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <map>
#include <vector>

namespace orthosdg::detail {

/// Loops that hang together by more than one link, as those around a group of islands do.
struct Loop_cluster {
  std::vector<Index> nodes;
  /// The nodes at which kept links leave the cluster, once for each such link.
  std::vector<Index> ways_out;
  /// The integral of 1/radius along the links, divided by the number of loops. It measures the
  /// holes against their channel: around a point it is about 2π, and it grows by an island's
  /// perimeter over the channel's radius.
  double turning = 0;
};

/// The 2-edge-connected components of the kept links. Each link beyond a spanning tree closes a
/// loop, and joins the tree's nodes along it.
inline std::vector<Loop_cluster> loop_clusters(const Skeleton& skeleton,
                                               const std::vector<bool>& is_kept) {
  if (std::find(is_kept.begin(), is_kept.end(), true) == is_kept.end()) return {};
  // Places are in the order of a breadth-first search, so the least of a cluster is its top.
  std::vector<Index> place_of(skeleton.nodes.size(), no_index);
  std::vector<Index> nodes;
  std::vector<Index> ways_up;
  std::vector<Index> closing_links;
  for (Index root = 0, next = 0; root < place_of.size(); ++root) {
    const auto reach = [&](Index node, Index link) {
      place_of[node] = static_cast<Index>(nodes.size());
      nodes.push_back(node);
      ways_up.push_back(link);
    };
    if (place_of[root] == no_index) reach(root, no_index);
    for (; next < nodes.size(); ++next) {
      for (const Index link : skeleton.links_at[nodes[next]]) {
        const Index other = skeleton.across(link, nodes[next]);
        if (!is_kept[link] || place_of[other] < next) continue;
        place_of[other] == no_index ? reach(other, link) : closing_links.push_back(link);
      }
    }
  }
  if (closing_links.empty()) return {};
  // From both ends of each closing link, climb the tree until the two ways meet.
  Disjoint_sets joined(nodes.size());
  const auto top_of = [&](Index node) { return joined.find(place_of[node]); };
  std::map<Index, int> loop_counts;
  for (const Index link : closing_links) {
    const auto [a, b] = skeleton.links[link].nodes;
    while (top_of(a) != top_of(b)) {
      const Index lower = std::max(top_of(a), top_of(b));
      joined.join(lower, place_of[skeleton.across(ways_up[lower], nodes[lower])]);
    }
  }
  for (const Index link : closing_links) ++loop_counts[top_of(skeleton.links[link].nodes[0])];
  std::map<Index, Loop_cluster> by_top;
  for (const Index node : nodes) {
    const auto loops = loop_counts.find(top_of(node));
    if (loops == loop_counts.end()) continue;
    Loop_cluster& cluster = by_top[loops->first];
    cluster.nodes.push_back(node);
    for (const Index link : skeleton.links_at[node]) {
      if (!is_kept[link]) continue;
      if (top_of(skeleton.across(link, node)) != loops->first) {
        cluster.ways_out.push_back(node);
      } else {  // Each is met from both of its ends.
        cluster.turning +=
            skeleton.links[link].length / skeleton.usual_radius(link) / 2 / loops->second;
      }
    }
  }
  std::vector<Loop_cluster> clusters;
  clusters.reserve(by_top.size());
  for (auto& [top, cluster] : by_top) clusters.push_back(std::move(cluster));
  return clusters;
}

}  // namespace orthosdg::detail
