#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/range.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A balanced binary tree over boxes. In each search, a box must pass the test if one inside it
/// does.
class Box_tree {
 public:
  struct Entry {
    Box box;
    Index item;
    /// A second number that the caller may keep with the item.
    Index note = 0;
  };

  /// Runs two pieces of work; a caller may supply another that runs large ones in parallel.
  struct In_turn {
    template <class First, class Second>
    void operator()(std::size_t /*entries*/, const First& first, const Second& second) const {
      first();
      second();
    }
  };

  Box_tree() = default;

  /// Splits by whichever of the boxes' four coordinates varies most, so long wires end up together
  /// and do not swell the nodes of their small neighbours.
  template <class Run_both = In_turn>
  explicit Box_tree(std::vector<Entry> entries, const Run_both& run_both = {})
      : entries_(std::move(entries)) {
    if (add_nodes()) sort_and_bound(root(), run_both);
  }

  /// Item i has box_of(i). Nothing is sorted, which is quick, so items that are neighbours by
  /// number should mostly be neighbours in the plane.
  template <class Box_of>
  static Box_tree in_order(std::size_t count, const Box_of& box_of) {
    Box_tree tree;
    tree.entries_.reserve(count);
    for (Index i = 0; i < count; ++i) append(tree.entries_, {box_of(i), i});
    if (tree.add_nodes()) tree.bound(tree.root());
    return tree;
  }

  /// Item i has box_of(i), and the items may lie in any order.
  template <class Box_of>
  static Box_tree sorted(std::size_t count, const Box_of& box_of) {
    std::vector<Entry> entries;
    entries.reserve(count);
    for (Index i = 0; i < count; ++i) entries.push_back({box_of(i), i});
    return Box_tree(std::move(entries));
  }

  Range<Entry> entries() const { return entries_of(root()); }
  Box extent() const { return nodes_.empty() ? Box() : nodes_[0]; }

  /// Calls visit(entry) for those whose box passes.
  template <class Test, class Visitor>
  void visit_passing(const Test& test, const Visitor& visit) const {
    visit_split(test, visit, [](Range<Entry> /*entries*/, const Box& /*box*/) {});
  }

  /// Calls visit(item) for those whose box meets this one.
  template <class Visitor>
  void visit_meeting(const Box& box, const Visitor& visit) const {
    visit_passing([&](const Box& other) { return meet(other, box); },
                  [&](const Entry& entry) { visit(entry.item); });
  }

  /// As visit_passing, and between those calls skip(entries, their box) for all the others, so that
  /// each entry comes once and in the tree's order.
  template <class Test, class Visitor, class Skip>
  void visit_split(const Test& test, const Visitor& visit, const Skip& skip) const {
    if (!entries_.empty())
      descend(
          root(), test, [](std::size_t /*node*/) { return true; }, visit, skip);
  }

  /// As visit_passing, where a box passes if cost(box) < bound. Cheap boxes come first, and the
  /// visitor may lower the bound.
  template <class Cost, class Visitor>
  void visit_cheapest(const Cost& cost, const double& bound, const Visitor& visit) const {
    visit_cheapest(
        cost, [](std::size_t /*node*/, double of_box) { return of_box; }, bound, visit);
  }

  // A caller may know more of each node than its box, and keep that by the node's number.

  std::size_t node_count() const { return nodes_.size(); }
  const Box& box_of_node(std::size_t node) const { return nodes_[node]; }

  /// Calls visit(node, the entries below it) for all nodes.
  template <class Visitor>
  void visit_nodes(const Visitor& visit) const {
    if (!entries_.empty()) visit_below(root(), visit);
  }

  /// As visit_passing, below the nodes that also pass may_enter(node).
  template <class Test, class May_enter, class Visitor>
  void visit_passing(const Test& test, const May_enter& may_enter, const Visitor& visit) const {
    if (!entries_.empty())
      descend(root(), test, may_enter, visit, [](Range<Entry> /*entries*/, const Box& /*box*/) {});
  }

  /// As visit_cheapest, where a node costs node_cost(node, the cost of its box).
  template <class Cost, class Node_cost, class Visitor>
  void visit_cheapest(const Cost& cost, const Node_cost& node_cost, const double& bound,
                      const Visitor& visit) const {
    if (!entries_.empty()) descend_cheapest(root(), cost, node_cost, bound, visit);
  }

  /// Whether test(item, other item) is true for each pair whose boxes meet. Tests of boxes are
  /// taken from the allowance, and the answer is false once that runs out.
  template <class Test>
  bool holds_for_meeting_pairs(const Test& test, std::ptrdiff_t& allowance) const {
    return entries_.empty() || holds_within(root(), test, allowance);
  }

 private:
  /// Testing this many boxes in turn is quicker than descending further.
  static constexpr std::size_t most_in_a_leaf = 8;

  /// A node, and the entries below it.
  struct Branch {
    bool is_leaf() const { return last - first <= most_in_a_leaf; }
    std::size_t middle() const { return (first + last) / 2; }
    Branch left() const { return {2 * node + 1, first, middle()}; }
    Branch right() const { return {2 * node + 2, middle(), last}; }

    std::size_t node;
    std::size_t first;
    std::size_t last;
  };

  Branch root() const { return {0, 0, entries_.size()}; }
  Range<Entry> entries_of(const Branch& branch) const {
    return {entries_.data() + branch.first, entries_.data() + branch.last};
  }

  /// False if the tree is empty.
  bool add_nodes() {
    if (entries_.empty()) return false;
    Branch deepest = root();
    while (!deepest.is_leaf()) deepest = deepest.right();
    nodes_.resize(deepest.node + 1);
    return true;
  }

  const Box& bound(const Branch& branch) {
    Box& box = nodes_[branch.node];
    if (!branch.is_leaf()) return box = joined(bound(branch.left()), bound(branch.right()));
    for (const Entry& entry : entries_of(branch)) box = joined(box, entry.box);
    return box;
  }

  template <class Run_both>
  void sort_and_bound(const Branch& branch, const Run_both& run_both) {
    Box lows;
    Box highs;
    for (const Entry& entry : entries_of(branch)) {
      lows.include(entry.box.low);
      highs.include(entry.box.high);
    }
    nodes_[branch.node] = {lows.low, highs.high};
    if (branch.is_leaf()) return;
    const std::array<double, 4> spreads = {lows.width(), lows.height(), highs.width(),
                                           highs.height()};
    const auto widest = std::max_element(spreads.begin(), spreads.end()) - spreads.begin();
    const auto corner = widest < 2 ? &Box::low : &Box::high;
    const auto axis = widest % 2 == 0 ? &Point::x : &Point::y;
    std::nth_element(entries_.data() + branch.first, entries_.data() + branch.middle(),
                     entries_.data() + branch.last, [&](const Entry& a, const Entry& b) {
                       return a.box.*corner.*axis < b.box.*corner.*axis;
                     });
    run_both(
        branch.last - branch.first, [&] { sort_and_bound(branch.left(), run_both); },
        [&] { sort_and_bound(branch.right(), run_both); });
  }

  template <class Visitor>
  void visit_below(const Branch& branch, const Visitor& visit) const {
    visit(branch.node, entries_of(branch));
    if (branch.is_leaf()) return;
    visit_below(branch.left(), visit);
    visit_below(branch.right(), visit);
  }

  template <class Test, class May_enter, class Visitor, class Skip>
  void descend(const Branch& branch, const Test& test, const May_enter& may_enter,
               const Visitor& visit, const Skip& skip) const {
    if (!test(nodes_[branch.node]) || !may_enter(branch.node))
      return skip(entries_of(branch), nodes_[branch.node]);
    if (!branch.is_leaf()) {
      descend(branch.left(), test, may_enter, visit, skip);
      return descend(branch.right(), test, may_enter, visit, skip);
    }
    for (const Entry& entry : entries_of(branch))
      test(entry.box) ? void(visit(entry)) : skip(Range<Entry>(&entry, &entry + 1), entry.box);
  }

  template <class Cost, class Node_cost, class Visitor>
  void descend_cheapest(const Branch& branch, const Cost& cost, const Node_cost& node_cost,
                        const double& bound, const Visitor& visit) const {
    if (branch.is_leaf()) {
      for (const Entry& entry : entries_of(branch)) {
        if (cost(entry.box) < bound) visit(entry);
      }
      return;
    }
    const auto with_cost = [&](const Branch& child) {
      return std::pair(node_cost(child.node, cost(nodes_[child.node])), child);
    };
    auto first = with_cost(branch.left());
    auto second = with_cost(branch.right());
    if (second.first < first.first) std::swap(first, second);
    if (first.first < bound) descend_cheapest(first.second, cost, node_cost, bound, visit);
    // The visitor may have raised the cost too.
    if (node_cost(second.second.node, second.first) < bound)
      descend_cheapest(second.second, cost, node_cost, bound, visit);
  }

  template <class Test>
  bool holds_within(const Branch& branch, const Test& test, std::ptrdiff_t& allowance) const {
    if (!branch.is_leaf()) {
      return holds_within(branch.left(), test, allowance) &&
             holds_within(branch.right(), test, allowance) &&
             holds_between(branch.left(), branch.right(), test, allowance);
    }
    for (std::size_t i = branch.first + 1; i < branch.last; ++i) {
      if (!holds_against(entries_[i], entries_of({branch.node, branch.first, i}), test))
        return false;
    }
    return true;
  }

  template <class Test>
  bool holds_between(const Branch& a, const Branch& b, const Test& test,
                     std::ptrdiff_t& allowance) const {
    if (--allowance < 0) return false;
    if (!meet(nodes_[a.node], nodes_[b.node])) return true;
    if (a.last - a.first < b.last - b.first) return holds_between(b, a, test, allowance);
    if (!a.is_leaf()) {
      return holds_between(a.left(), b, test, allowance) &&
             holds_between(a.right(), b, test, allowance);
    }
    allowance -= static_cast<std::ptrdiff_t>(most_in_a_leaf);
    for (const Entry& entry : entries_of(a)) {
      if (meet(entry.box, nodes_[b.node]) && !holds_against(entry, entries_of(b), test))
        return false;
    }
    return true;
  }

  template <class Test>
  static bool holds_against(const Entry& entry, Range<Entry> others, const Test& test) {
    for (const Entry& other : others) {
      if (meet(entry.box, other.box) && !test(other.item, entry.item)) return false;
    }
    return true;
  }

  std::vector<Entry> entries_;
  std::vector<Box> nodes_;
};

}  // namespace orthosdg::detail
