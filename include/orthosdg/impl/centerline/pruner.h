// Chooses the links of a skeleton that make its centre line. What the grassfire cannot burn is
// kept. Each burnt branch is judged from its root outwards, so nothing that is kept comes loose. A
// branch that is long enough to keep is an arm.
#pragma once

#include <orthosdg/impl/centerline/branch_judge.h>
#include <orthosdg/impl/centerline/loop_clusters.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthosdg::detail {

class Pruner {
 public:
  /// With `min_branch`, a branch is judged by its length alone.
  Pruner(const Skeleton& skeleton, std::optional<double> min_branch)
      : skeleton_(skeleton),
        min_branch_(min_branch),
        fire_(skeleton, !min_branch),
        judge_(skeleton, fire_, min_branch),
        is_kept_(skeleton.links.size()) {}

  /// By link, whether it is kept. With `passes_islets`, a line does not end in the loop around a
  /// small hole.
  std::vector<bool> kept_links(bool passes_islets) && {
    for (Index link = 0; link < is_kept_.size(); ++link) is_kept_[link] = !fire_.is_burnt(link);
    for (Index node = 0; node < skeleton_.nodes.size(); ++node) {
      if (fire_.way_in(node) == no_index) grow_from(node);
    }
    if (passes_islets) {
      for (const Loop_cluster& cluster : loop_clusters(skeleton_, is_kept_)) run_past(cluster);
    }
    return std::move(is_kept_);
  }

 private:
  /// A line runs on to its end while its radius falls by less than this for each unit of length.
  static constexpr double gentle_taper = 0.35;
  /// A whole line that is shorter than this share of its radius is only a dot.
  static constexpr double least_line = 0.01;

  /// Up to this Loop_cluster::turning, holes are small beside their channel.
  static constexpr double speck_turning = 9.5;
  /// Up to this, they are still too small for their loop to count as a ring road.
  static constexpr double islet_turning = 25;
  /// The distance between two ends counts this many times less than the way between them along the
  /// tree, so it only decides near ties.
  static constexpr double tie_break_divisor = 20;

  /// Whether one branch of a root on a loop is kept though it is no arm.
  enum class Tail : std::uint8_t { none, if_gentle, at_any_taper };

  /// Whether the stretch from here to the next junction or end keeps its width.
  bool runs_on(Index node, Index child) const {
    if (min_branch_) return false;
    double run = 0;
    for (;; child = other_neighbour(child)) {
      run += skeleton_.links[fire_.way_in(child)].length;
      if (skeleton_.links_at[child].size() != 2)
        return fire_.radius(node) - fire_.radius(child) <= gentle_taper * run;
    }
  }

  /// The neighbour of a node with two links that lies away from its root.
  Index other_neighbour(Index node) const {
    const Range<Index> links = skeleton_.links_at[node];
    return skeleton_.across(links[links[0] == fire_.way_in(node) ? 1 : 0], node);
  }

  /// A root on a loop keeps only its arms, so a lake with an islet would lose the ends that it has
  /// without one. This grows a tail from opposite sides of a small cluster, until it has two ways
  /// out.
  void run_past(const Loop_cluster& cluster) {
    if (cluster.ways_out.size() >= 2 || !(cluster.turning <= islet_turning)) return;
    std::vector<Index> ends = cluster.ways_out;
    Index opposite = ends.empty() ? farthest_root(cluster, cluster.nodes[0]) : ends[0];
    for (std::size_t wanted = 2 - ends.size(); wanted > 0 && opposite != no_index; --wanted) {
      opposite = farthest_root(cluster, opposite);
      if (opposite != no_index)
        grow_from(opposite,
                  cluster.turning <= speck_turning ? Tail::at_any_taper : Tail::if_gentle);
    }
  }

  /// The node of the cluster whose branch reaches farthest from a place, or no_index if none has
  /// one.
  Index farthest_root(const Loop_cluster& cluster, Index from) {
    std::pair<double, Index> best = {0, no_index};
    for (const Index node : cluster.nodes) {
      fire_.list_children(node, children_);
      if (node == from || children_.empty()) continue;
      const double reach =
          skeleton_.distance(skeleton_.nodes[node].point, skeleton_.nodes[from].point) +
          fire_.arrival_from(children_[0]);
      best = std::max(best, std::pair(reach, node));
    }
    return best.second;
  }

  /// Keeps the branches of a root's tree that are arms, and those that carry a line on to its end.
  void grow_from(Index root, Tail tail = Tail::none) {
    // A root that is held is in the line whatever its branches do.
    const bool is_held = fire_.is_held(root);
    double kept_length = 0;
    reached_.assign(1, root);
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      const Index node = reached_[next];
      fire_.list_children(node, children_);
      // A line needs two ways out of each node, or else it ends there.
      int ways_wanted = node != root || tail != Tail::none ? 1 : is_held ? 0 : 2;
      const auto leads_to_tip = [&](Index child) { return judge_.leads_to_tip(child); };
      if (std::none_of(children_.begin(), children_.end(), leads_to_tip))
        judge_.drop_cut_end(node, children_);
      const bool is_junction = node == root || children_.size() > 1;
      for (const Index child : children_) {
        const bool is_forced = node == root && tail == Tail::at_any_taper && ways_wanted > 0;
        if (!is_junction || is_forced || judge_.is_arm(node, child) ||
            (ways_wanted > 0 && (runs_on(node, child) || leads_to_tip(child)))) {
          reached_.push_back(child);
          kept_length += skeleton_.links[fire_.way_in(child)].length;
        }
        --ways_wanted;
      }
    }
    if (!is_held && kept_length <= least_line * skeleton_.nodes[root].radius)
      return keep_longest_path(root);
    for (std::size_t i = 1; i < reached_.size(); ++i) is_kept_[fire_.way_in(reached_[i])] = true;
  }

  /// A compact shape has no arm at all, and gets the longest path through its root instead.
  void keep_longest_path(Index root) {
    fire_.list_children(root, children_);
    if (children_.empty()) return;
    std::vector<std::pair<Index, double>> other_ways;
    const auto add_ways = [&](std::size_t first, double depth) {
      for (std::size_t i = first; i < children_.size(); ++i)
        other_ways.emplace_back(children_[i],
                                depth + skeleton_.links[fire_.way_in(children_[i])].length);
    };
    add_ways(1, 0);
    Index first_tip = root;
    for (; !children_.empty(); fire_.list_children(first_tip, children_)) first_tip = children_[0];
    // Of the ends that are about equally far along the tree, the one opposite the first.
    std::pair<double, Index> best = {0, root};
    while (!other_ways.empty()) {
      const auto [node, depth] = other_ways.back();
      other_ways.pop_back();
      const double apart =
          skeleton_.distance(skeleton_.nodes[node].point, skeleton_.nodes[first_tip].point);
      best = std::max(best, std::pair(depth + apart / tie_break_divisor, node));
      fire_.list_children(node, children_);
      add_ways(0, depth);
    }
    for (Index node : {first_tip, best.second}) {
      for (; node != root; node = skeleton_.across(fire_.way_in(node), node))
        is_kept_[fire_.way_in(node)] = true;
    }
  }

  const Skeleton& skeleton_;
  std::optional<double> min_branch_;
  Grassfire fire_;
  Branch_judge judge_;
  std::vector<bool> is_kept_;
  /// Scratch lists, kept to save their allocation.
  std::vector<Index> reached_;
  std::vector<Index> children_;
};

}  // namespace orthosdg::detail
