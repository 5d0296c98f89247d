// A fire starts at every loose end of a skeleton, and burns inwards at unit speed. It cannot burn
// the loops and the ways between exits. What it burns hangs in trees, each from a root: a node that
// did not burn, or where the last fires met.
//
// The fire starts from the rim of an end's disc. So when it reaches a junction, it has run the
// junction's radius plus the distance by which the branch sticks out of the junction's disc.
#pragma once

#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Grassfire {
 public:
  /// Without radii, the fire's time is a plain length.
  Grassfire(const Skeleton& skeleton, bool has_radii)
      : skeleton_(skeleton), has_radii_(has_radii), states_(skeleton.nodes.size()) {
    for (Index node = 0; node < states_.size(); ++node)
      states_[node] = {radius(node), 0, no_index,
                       static_cast<Index>(skeleton.links_at[node].size())};
    for (Index end = 0; end < states_.size(); ++end) burn_from(end);
  }

  double radius(Index node) const { return has_radii_ ? skeleton_.nodes[node].radius : 0; }

  /// The link by which the fire leaves towards the root, or no_index at a root.
  Index way_in(Index node) const { return states_[node].way_in; }

  /// When the fire from this node reaches the next.
  double arrival_from(Index node) const {
    return states_[node].time + skeleton_.links[way_in(node)].length;
  }

  /// The length of the longest corridor on the fire's way up to the next node, or 0 if it has none.
  double corridor(Index node) const { return states_[node].corridor; }

  /// Whether it is a root on a loop, on a way between exits or at an exit.
  bool is_held(Index node) const {
    return states_[node].unburnt_links > 0 || skeleton_.nodes[node].is_exit;
  }

  bool is_burnt(Index link) const {
    const auto [a, b] = skeleton_.links[link].nodes;
    return way_in(a) == link || way_in(b) == link;
  }

  /// The nodes from which the fire came, the latest first.
  void list_children(Index node, std::vector<Index>& children) const {
    children.clear();
    visit_children(node, [&](Index child) { children.push_back(child); });
    std::sort(children.begin(), children.end(), [&](Index a, Index b) {
      return std::pair(arrival_from(a), a) > std::pair(arrival_from(b), b);
    });
  }

 private:
  /// A corridor is this many of its own radii long.
  static constexpr double corridor_length = 7;

  struct State {
    /// When the fire gets here.
    double time;
    double corridor;
    Index way_in;
    Index unburnt_links;
  };

  template <class Visitor>
  void visit_children(Index node, const Visitor& visit) const {
    for (const Index link : skeleton_.links_at[node]) {
      if (const Index other = skeleton_.across(link, node); way_in(other) == link) visit(other);
    }
  }

  /// A node catches fire when only one of its links is left. The order matters only for where the
  /// last fires meet, which is put right afterwards.
  void burn_from(Index node) {
    while (states_[node].unburnt_links == 1 && !skeleton_.nodes[node].is_exit) {
      const Range<Index> links = skeleton_.links_at[node];
      const Index* const left =
          std::find_if(links.begin(), links.end(), [&](Index link) { return !is_burnt(link); });
      ORTHOSDG_ASSERT(left != links.end());
      states_[node].unburnt_links = 0;
      node = leave(node, *left);
      --states_[node].unburnt_links;
      if (!is_held(node)) return move_root(node);
    }
  }

  /// Passes the fire on, and returns the node that it reaches.
  Index leave(Index node, Index link) {
    State& state = states_[node];
    state.way_in = link;
    const Index next = skeleton_.across(link, node);
    if (arrival_from(node) > corridor_length * std::max(radius(node), radius(next)))
      state.corridor = std::max(state.corridor, arrival_from(node));
    take_fire(states_[next], node);
    return next;
  }

  void take_fire(State& state, Index child) const {
    state.time = std::max(state.time, arrival_from(child));
    state.corridor = std::max(state.corridor, corridor(child));
  }

  /// As it is without the fire from one neighbour.
  State state_without(Index node, Index neighbour) const {
    State state = {radius(node), 0, no_index, 0};
    visit_children(node, [&](Index child) {
      if (child != neighbour) take_fire(state, child);
    });
    return state;
  }

  /// A link burns from the end that catches fire first. Only that of the root's latest child may
  /// have burnt the wrong way.
  void move_root(Index root) {
    for (;;) {
      std::pair<double, Index> latest = {-HUGE_VAL, no_index};
      visit_children(root, [&](Index child) {
        latest = std::max(latest, {states_[child].time, child});
      });
      const Index child = latest.second;
      const State alone = state_without(root, child);
      if (!(std::pair(alone.time, root) < latest)) return;
      const Index link = way_in(child);
      states_[child] = state_without(child, root);
      states_[root] = alone;
      root = leave(root, link);
    }
  }

  const Skeleton& skeleton_;
  bool has_radii_;
  std::vector<State> states_;
};

}  // namespace orthosdg::detail
