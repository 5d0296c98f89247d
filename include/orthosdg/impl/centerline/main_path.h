// Centerline_options::main: reduces each connected part of a centre line to one path.
//
// It joins the part's two ends that are farthest apart. That is exact for a tree; around holes, two
// searches estimate the ends. The path is the one of least resistance to a flow, and so takes the
// wider side of an island. A part that is a single loop stays whole.
#pragma once

#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Main_paths {
 public:
  Main_paths(const Skeleton& skeleton, const std::vector<bool>& is_kept)
      : skeleton_(skeleton),
        is_kept_(is_kept),
        distances_(skeleton.nodes.size(), HUGE_VAL),
        way_back_(skeleton.nodes.size(), no_index) {}

  /// By link, whether it lies on a main path.
  std::vector<bool> kept_links() && {
    std::vector<bool> is_main(is_kept_.size());
    for (Index seed = 0; seed < distances_.size(); ++seed) {
      if (distances_[seed] != HUGE_VAL || degree(seed) == 0) continue;
      const auto length_of = [&](Index link) { return skeleton_.links[link].length; };
      const Index start = search_from(seed, length_of);
      const auto is_plain = [&](Index node) { return degree(node) == 2; };
      const bool is_loop = std::all_of(reached_.begin(), reached_.end(), is_plain);
      for (const Index node : reached_) {
        for (const Index link : skeleton_.links_at[node]) is_main[link] = is_loop && is_kept_[link];
      }
      const Index end = search_from(start, length_of);
      if (!(distances_[end] > 0)) continue;
      search_by_resistance(start, distances_[end]);
      for (Index node = end; node != start; node = skeleton_.across(way_back_[node], node))
        is_main[way_back_[node]] = true;
    }
    return is_main;
  }

  /// By link, whether it lies on the way of least resistance from a terminal to the first one of
  /// its part. Those ways make a tree.
  std::vector<bool> tree_of(const std::vector<Index>& terminals) && {
    std::vector<bool> is_main(is_kept_.size());
    for (const Index terminal : terminals) {
      if (distances_[terminal] == HUGE_VAL) {
        const Index end =
            search_from(terminal, [&](Index link) { return skeleton_.links[link].length; });
        if (distances_[end] > 0) search_by_resistance(terminal, distances_[end]);
        way_back_[terminal] = no_index;
      }
      for (Index node = terminal; way_back_[node] != no_index && !is_main[way_back_[node]];
           node = skeleton_.across(way_back_[node], node))
        is_main[way_back_[node]] = true;
    }
    return is_main;
  }

 private:
  /// As in a channel, resistance falls with the cube of the width. A unit about as long as the part
  /// keeps that within doubles.
  void search_by_resistance(Index start, double unit) {
    search_from(start, [&](Index link) {
      constexpr double least_width = 0x1p-200;  // Its cube is still a normal double.
      const double width = std::max(skeleton_.usual_radius(link) / unit, least_width);
      // A terminal's own link has no other to choose from, and would drown all that follow it.
      const bool is_forced = skeleton_.links_at[start].size() == 1 &&
                             skeleton_.nodes[start].is_exit && skeleton_.links_at[start][0] == link;
      return is_forced ? 0 : skeleton_.links[link].length / unit / (width * width * width);
    });
  }

  std::ptrdiff_t degree(Index node) const {
    const Range<Index> links = skeleton_.links_at[node];
    return std::count_if(links.begin(), links.end(), [&](Index link) { return is_kept_[link]; });
  }

  /// Dijkstra's search over the kept links. Returns the farthest node.
  template <class Cost>
  Index search_from(Index start, const Cost& cost_of) {
    using Event = std::pair<double, Index>;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> queue;
    if (distances_[start] != HUGE_VAL) {
      for (const Index node : reached_) distances_[node] = HUGE_VAL;
    }
    reached_.clear();
    for (queue.emplace(distances_[start] = 0, start); !queue.empty();) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > distances_[node]) continue;
      reached_.push_back(node);
      for (const Index link : skeleton_.links_at[node]) {
        const Index next = skeleton_.across(link, node);
        const double farther = distance + cost_of(link);
        if (!is_kept_[link] || !(farther < distances_[next])) continue;
        queue.emplace(distances_[next] = farther, next);
        way_back_[next] = link;
      }
    }
    return reached_.back();
  }

  const Skeleton& skeleton_;
  const std::vector<bool>& is_kept_;
  /// By node, from the latest search of its part: the cost to get there, and the last link on the
  /// way.
  std::vector<double> distances_;
  std::vector<Index> way_back_;
  /// The nodes of the latest search, the nearest first.
  std::vector<Index> reached_;
};

}  // namespace orthosdg::detail
