// Chooses the links of a skeleton that make its centre line, by the grassfire method.
//
// A fire starts at every loose end and burns inwards at unit speed. What it cannot burn, the loops
// and the ways between exits, is kept. What it burns hangs in trees, each from a root: a node that
// did not burn, or where the last fires met. Each branch is judged from its root outwards, so
// nothing that is kept comes loose. A branch that is long enough to keep is an arm.
//
// The fire starts from the rim of an end's disc. So when it reaches a junction, it has run the
// junction's radius plus the distance by which the branch sticks out of the junction's disc.
#pragma once

#include <orthosdg/impl/centerline/loop_clusters.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

namespace orthosdg::detail {

class Pruner {
 public:
  /// With `min_branch`, a branch is judged by its length alone.
  Pruner(const Skeleton& skeleton, std::optional<double> min_branch)
      : skeleton_(skeleton),
        min_branch_(min_branch),
        states_(skeleton.nodes.size()),
        is_kept_(skeleton.links.size(), true) {}

  /// By link, whether it is kept. With `passes_islets`, a line does not end in the loop around a
  /// small hole.
  std::vector<bool> kept_links(bool passes_islets) && {
    burn();
    for (Index node = 0; node < states_.size(); ++node) mark_if_tip(node);
    for (Index node = 0; node < states_.size(); ++node) {
      if (states_[node].way_in == no_index) grow_from(node);
    }
    if (passes_islets) {
      for (const Loop_cluster& cluster : loop_clusters(skeleton_, is_kept_)) run_past(cluster);
    }
    return std::move(is_kept_);
  }

 private:
  /// An arm sticks out by this many of its junction's radii. A right-angled corner has 0.41, and
  /// the arms of a T made of five squares have 1.5.
  static constexpr double arm_reach = 1.4;
  /// A corridor is this many of its own radii long, and may open into a hall...
  static constexpr double corridor_length = 7;
  /// ...as long as it sticks out by this share of the hall's radius.
  static constexpr double corridor_reach = 0.5;
  /// A line runs on to its end while its radius falls by less than this for each unit of length.
  static constexpr double gentle_taper = 0.35;
  /// A whole line that is shorter than this share of its radius is only a dot.
  static constexpr double least_line = 0.01;

  /// Along the branch into a corner of a cut end, the radius falls by at least this for each unit
  /// of length. It is the sine of 10°, for a cut at 20° to the banks.
  static constexpr double least_slant = 0.17;
  /// The two corners of a cut between parallel banks make 180°, and those of a rounded shore far
  /// more. This is 200°, in radians.
  static constexpr double widest_cut_corners = 3.5;
  /// A flank that is steeper to its channel is rather a cut. This is 50°, in radians.
  static constexpr double steepest_flank = 0.873;
  /// A tip lies at least this share of the radius off the line of the nearer bank.
  static constexpr double least_tip_inset = 0.08;
  /// Up to this Loop_cluster::turning, holes are small beside their channel.
  static constexpr double speck_turning = 9.5;
  /// Up to this, they are still too small for their loop to count as a ring road.
  static constexpr double islet_turning = 25;
  /// The distance between two ends counts this many times less than the way between them along the
  /// tree, so it only decides near ties.
  static constexpr double tie_break_divisor = 20;

  /// What the fire does at a node.
  struct State {
    /// When the fire gets here.
    double time = 0;
    /// The link by which the fire leaves towards the root, or no_index at a root.
    Index way_in = no_index;
    Index unburnt_links = 0;
    /// The length of the longest corridor on the fire's way here, or 0 if there is none.
    double corridor = 0;
    bool leads_to_tip = false;
  };

  /// Whether one branch of a root on a loop is kept though it is no arm.
  enum class Tail : std::uint8_t { none, if_gentle, at_any_taper };

  /// With min_branch all radii count as 0, so the fire's time is a plain length.
  double radius(Index node) const { return min_branch_ ? 0 : skeleton_.nodes[node].radius; }

  /// Burns the trees from their ends, the earliest fire first. A node catches fire when only one of
  /// its links is left.
  void burn() {
    using Event = std::pair<double, Index>;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> ready;
    const auto kindle = [&](Index node) {
      if (states_[node].unburnt_links == 1 && !skeleton_.nodes[node].is_exit)
        ready.emplace(states_[node].time, node);
    };
    for (Index node = 0; node < states_.size(); ++node) {
      states_[node].time = radius(node);
      states_[node].unburnt_links = static_cast<Index>(skeleton_.links_at[node].size());
      kindle(node);
    }
    while (!ready.empty()) {
      const Index node = ready.top().second;
      ready.pop();
      State& state = states_[node];
      if (state.unburnt_links == 0) continue;  // Two fires have met.
      const Range<Index> links = skeleton_.links_at[node];
      const Index* const left =
          std::find_if(links.begin(), links.end(), [&](Index link) { return is_kept_[link]; });
      ORTHOSDG_ASSERT(left != links.end());
      state.way_in = *left;
      is_kept_[state.way_in] = false;
      const Index next = skeleton_.across(state.way_in, node);
      const double arrival = arrival_from(node);
      if (arrival > corridor_length * std::max(radius(node), radius(next)))
        state.corridor = std::max(state.corridor, arrival);
      states_[next].time = std::max(states_[next].time, arrival);
      states_[next].corridor = std::max(states_[next].corridor, state.corridor);
      --states_[next].unburnt_links;
      kindle(next);
    }
  }

  /// When the fire from this node reaches the next.
  double arrival_from(Index node) const {
    return states_[node].time + skeleton_.links[states_[node].way_in].length;
  }

  /// The nodes from which the fire came, the latest first.
  void list_children(Index node, std::vector<Index>& children) const {
    children.clear();
    for (const Index link : skeleton_.links_at[node]) {
      if (const Index other = skeleton_.across(link, node); states_[other].way_in == link)
        children.push_back(other);
    }
    std::sort(children.begin(), children.end(), [&](Index a, Index b) {
      return std::pair(arrival_from(a), a) > std::pair(arrival_from(b), b);
    });
  }

  /// Whether the branch through the child sticks out of the junction's disc far enough to be kept.
  bool is_arm(Index junction, Index child) const {
    if (min_branch_) return arrival_from(child) >= *min_branch_;
    const double r = radius(junction);
    const double corridor = states_[child].corridor;
    // The radius at an exit says nothing about the shapes.
    return arrival_from(child) - r >= arm_reach * r ||
           (corridor > 0 && (corridor >= corridor_reach * r || skeleton_.nodes[junction].is_exit));
  }

  /// Whether the stretch from here to the next junction or end keeps its width.
  bool runs_on(Index node, Index child) const {
    if (min_branch_) return false;
    double run = 0;
    for (;; child = other_neighbour(child)) {
      run += skeleton_.links[states_[child].way_in].length;
      if (skeleton_.links_at[child].size() != 2)
        return radius(node) - radius(child) <= gentle_taper * run;
    }
  }

  /// The neighbour of a node with two links that lies away from its root.
  Index other_neighbour(Index node) const {
    const Range<Index> links = skeleton_.links_at[node];
    return skeleton_.across(links[links[0] == states_[node].way_in ? 1 : 0], node);
  }

  /// If the way from a junction leads steadily down along one site to a corner of the outline: that
  /// corner's angle in radians.
  std::optional<double> corner_along(Index site, Index from, Index to) const {
    std::vector<Index> children;
    for (;;) {
      const Skeleton::Link& link = skeleton_.links[states_[to].way_in];
      if (!link.has_site(site) || radius(from) - radius(to) < least_slant * link.length)
        return std::nullopt;
      list_children(to, children);
      if (children.empty() && radius(to) == 0)
        return 2 * std::asin(std::min(1.0, radius(from) / link.length));
      const auto next = std::find_if(children.begin(), children.end(), [&](Index child) {
        return skeleton_.links[states_[child].way_in].has_site(site);
      });
      if (next == children.end() || std::any_of(children.begin(), children.end(), [&](Index child) {
            return child != *next && is_arm(to, child);
          }))
        return std::nullopt;
      from = std::exchange(to, *next);
    }
  }

  /// Whether a channel of even width ends here at one segment, with the branches `first` and
  /// `second` into that segment's corners. However long a slant makes one of them, the line ends
  /// where they part.
  bool is_cut_end(Index node, Index channel, Index first, Index second) const {
    const Skeleton::Link& trunk = skeleton_.links[channel];
    if (std::abs(radius(skeleton_.across(channel, node)) - radius(node)) >
        least_slant * trunk.length)
      return false;
    const auto [a, b] = skeleton_.links[states_[first].way_in].sites;
    const Index end = trunk.has_site(a) ? b : a;
    const std::optional<double> one = corner_along(end, node, first);
    const std::optional<double> other = corner_along(end, node, second);
    return one && other && *one + *other <= widest_cut_corners;
  }

  /// By how much the radius grows for each unit of length, from the node along the link.
  double slope_from(Index node, Index link) const {
    return (radius(skeleton_.across(link, node)) - radius(node)) / skeleton_.links[link].length;
  }

  /// Of the node's other links, the one along which the radius grows most, or no_index.
  Index widest_way_on(Index node, Index from) const {
    Index best = no_index;
    for (const Index link : skeleton_.links_at[node]) {
      if (link != from && (best == no_index || slope_from(node, link) > slope_from(node, best)))
        best = link;
    }
    return best;
  }

  /// If the node is a sharp corner between two flanks, marks it and the way from it to where the
  /// flanks end. At the corner of a slanted cut, one side is the channel's own bank. A flank
  /// instead widens the channel until it ends, and the channel is more even beyond that.
  void mark_if_tip(Index corner) {
    if (min_branch_ || radius(corner) != 0 || skeleton_.links_at[corner].size() != 1) return;
    Index link = skeleton_.links_at[corner][0];
    const double at_corner = slope_from(corner, link);
    const double shorter_run = skeleton_.links[link].length;
    const auto [a, b] = skeleton_.links[link].sites;
    double run = 0;
    double widening = 0;
    Index node = corner;
    reached_.clear();
    for (; link != no_index &&
           (skeleton_.links[link].has_site(a) || skeleton_.links[link].has_site(b));
         link = widest_way_on(node, link)) {
      widening = slope_from(node, link);
      if (!(widening > 0)) return;
      run += skeleton_.links[link].length;
      reached_.push_back(std::exchange(node, skeleton_.across(link, node)));
    }
    if (link == no_index) return;
    const double beyond = slope_from(node, link);
    // Between two straight sides, the radius grows by the sine of half their angle.
    const double longer_flank = 2 * std::asin(std::min(1.0, widening));
    const double shorter_flank = 2 * std::asin(std::min(1.0, at_corner)) - longer_flank;
    if (std::max(longer_flank, shorter_flank) <= steepest_flank && beyond > -least_slant &&
        beyond < widening / 2 &&
        std::min(longer_flank * run, shorter_flank * shorter_run) >=
            least_tip_inset * radius(node)) {
      for (const Index on_way : reached_) states_[on_way].leads_to_tip = true;
    }
  }

  /// Takes the two branches of a cut end out of a node's children.
  void drop_cut_end(Index node, std::vector<Index>& children) const {
    if (min_branch_ || skeleton_.links_at[node].size() != 3) return;
    if (children.size() == 2 && states_[node].way_in != no_index &&
        is_cut_end(node, states_[node].way_in, children[0], children[1]))
      children.clear();
    // Where the fires meet, the channel is one of the branches.
    for (std::size_t i = 0; children.size() == 3 && i < 3; ++i) {
      if (is_cut_end(node, states_[children[i]].way_in, children[(i + 1) % 3],
                     children[(i + 2) % 3]))
        children = {children[i]};
    }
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
      list_children(node, children_);
      if (node == from || children_.empty()) continue;
      const double reach =
          skeleton_.distance(skeleton_.nodes[node].point, skeleton_.nodes[from].point) +
          arrival_from(children_[0]);
      best = std::max(best, std::pair(reach, node));
    }
    return best.second;
  }

  /// Keeps the branches of a root's tree that are arms, and those that carry a line on to its end.
  void grow_from(Index root, Tail tail = Tail::none) {
    // A root on a loop, on a way between exits or at an exit is in the line whatever its branches
    // do.
    const bool is_held = states_[root].unburnt_links > 0 || skeleton_.nodes[root].is_exit;
    double kept_length = 0;
    reached_.assign(1, root);
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      const Index node = reached_[next];
      list_children(node, children_);
      // A line needs two ways out of each node, or else it ends there.
      int ways_wanted = node != root || tail != Tail::none ? 1 : is_held ? 0 : 2;
      const auto leads_to_tip = [&](Index child) { return states_[child].leads_to_tip; };
      if (std::none_of(children_.begin(), children_.end(), leads_to_tip))
        drop_cut_end(node, children_);
      const bool is_junction = node == root || children_.size() > 1;
      for (const Index child : children_) {
        const bool is_forced = node == root && tail == Tail::at_any_taper && ways_wanted > 0;
        if (!is_junction || is_forced || is_arm(node, child) ||
            (ways_wanted > 0 && (runs_on(node, child) || leads_to_tip(child)))) {
          reached_.push_back(child);
          kept_length += skeleton_.links[states_[child].way_in].length;
        }
        --ways_wanted;
      }
    }
    if (!is_held && kept_length <= least_line * skeleton_.nodes[root].radius)
      return keep_longest_path(root);
    for (std::size_t i = 1; i < reached_.size(); ++i) is_kept_[states_[reached_[i]].way_in] = true;
  }

  /// A compact shape has no arm at all, and gets the longest path through its root instead.
  void keep_longest_path(Index root) {
    list_children(root, children_);
    if (children_.empty()) return;
    std::vector<std::pair<Index, double>> other_ways;
    const auto add_ways = [&](std::size_t first, double depth) {
      for (std::size_t i = first; i < children_.size(); ++i)
        other_ways.emplace_back(children_[i],
                                depth + skeleton_.links[states_[children_[i]].way_in].length);
    };
    add_ways(1, 0);
    Index first_tip = root;
    for (; !children_.empty(); list_children(first_tip, children_)) first_tip = children_[0];
    // Of the ends that are about equally far along the tree, the one opposite the first.
    std::pair<double, Index> best = {0, root};
    while (!other_ways.empty()) {
      const auto [node, depth] = other_ways.back();
      other_ways.pop_back();
      const double apart =
          skeleton_.distance(skeleton_.nodes[node].point, skeleton_.nodes[first_tip].point);
      best = std::max(best, std::pair(depth + apart / tie_break_divisor, node));
      list_children(node, children_);
      add_ways(0, depth);
    }
    for (Index node : {first_tip, best.second}) {
      for (; node != root; node = skeleton_.across(states_[node].way_in, node))
        is_kept_[states_[node].way_in] = true;
    }
  }

  const Skeleton& skeleton_;
  std::optional<double> min_branch_;
  std::vector<State> states_;
  std::vector<bool> is_kept_;
  /// Scratch lists, kept to save their allocation.
  std::vector<Index> reached_;
  std::vector<Index> children_;
};

}  // namespace orthosdg::detail
