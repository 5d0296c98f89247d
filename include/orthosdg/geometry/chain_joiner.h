#pragma once

#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Calls visit(pieces) for each chain. next(first, last) gives the piece with which a chain from
/// `first` goes on after `last`, and it ends at no_index or a used one. Chains start first at the
/// pieces for which is_head() holds, so that no open one is entered halfway.
template <class Is_head, class Next, class Visitor>
void follow_chains(std::vector<bool>& is_used, const Is_head& is_head, const Next& next,
                   const Visitor& visit) {
  std::vector<Index> chain;
  for (const bool takes_loops : {false, true}) {
    for (Index first = 0; first < is_used.size(); ++first) {
      if (is_used[first] || !(takes_loops || is_head(first))) continue;
      chain.clear();
      for (Index i = first; i != no_index && !is_used[i]; i = next(first, i)) {
        is_used[i] = true;
        chain.push_back(i);
      }
      visit(chain);
    }
  }
}

/// Joins directed pieces end to end, and uses each once. A Node is whatever tells where they meet,
/// such as a point. Its users differ only in how they go on at a junction.
template <class Node>
class Chain_joiner {
 public:
  using Ends = std::pair<Node, Node>;

  /// The pieces must be sorted by their starts.
  template <class Ends_of>
  Chain_joiner(std::size_t count, const Ends_of& ends_of) : is_used_(count) {
    starts_.reserve(count);
    ends_.reserve(count);
    for (Index i = 0; i < count; ++i) {
      const Ends ends = ends_of(i);
      starts_.push_back(ends.first);
      ends_.push_back(ends.second);
    }
  }

  /// The pieces that start where this one ends: from the first number up to the second.
  std::pair<Index, Index> successors(Index piece) const {
    const auto [first, last] = std::equal_range(starts_.begin(), starts_.end(), ends_[piece]);
    return {static_cast<Index>(first - starts_.begin()),
            static_cast<Index>(last - starts_.begin())};
  }

  bool is_used(Index piece) const { return is_used_[piece]; }

  /// The first successor that is not used yet, or no_index.
  Index any_successor(Index piece) const {
    auto [next, last] = successors(piece);
    while (next < last && is_used_[next]) ++next;
    return next < last ? next : no_index;
  }

  /// See follow_chains().
  template <class Is_head, class Next, class Visitor>
  void visit_chains(const Is_head& is_head, const Next& next, const Visitor& visit) {
    follow_chains(is_used_, is_head, next, visit);
  }

  /// For pieces that all close up.
  template <class Next, class Visitor>
  void visit_cycles(const Next& next, const Visitor& visit) {
    visit_chains([](Index /*piece*/) { return true; }, next, visit);
  }

  bool continues(Index piece, Index earlier) const { return starts_[piece] == ends_[earlier]; }

 private:
  std::vector<Node> starts_;
  std::vector<Node> ends_;
  std::vector<bool> is_used_;
};

}  // namespace orthosdg::detail
