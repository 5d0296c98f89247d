#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/range.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A balanced tree of boxes. It splits by whichever of their four coordinates varies most, so long
/// wires end up together and do not swell the nodes of their small neighbours.
class Box_index {
 public:
  struct Entry {
    Box box;
    Index item;
    /// For the caller.
    Index note = 0;
  };

  Box_index() = default;
  explicit Box_index(std::vector<Entry> entries);

  Box extent() const { return nodes_.empty() ? Box() : nodes_[0]; }

  /// Calls visit(entry) for those whose box passes. A box must pass if one inside it does.
  template <class Test, class Visitor>
  void visit_passing(const Test& test, const Visitor& visit) const {
    if (!entries_.empty()) descend(root(), test, visit);
  }

  /// The same, where a box passes if cost(box) < bound. Cheap boxes come first, and the visitor may
  /// lower the bound.
  template <class Cost, class Visitor>
  void visit_cheapest(const Cost& cost, const double& bound, const Visitor& visit) const {
    if (!entries_.empty()) descend_cheapest(root(), cost, bound, visit);
  }

 private:
  /// A node, and the entries below it.
  struct Branch {
    bool is_leaf() const { return last - first <= 8; }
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

  void build(const Branch& branch);

  template <class Test, class Visitor>
  void descend(const Branch& branch, const Test& test, const Visitor& visit) const {
    if (!test(nodes_[branch.node])) return;
    if (!branch.is_leaf()) {
      descend(branch.left(), test, visit);
      return descend(branch.right(), test, visit);
    }
    for (const Entry& entry : entries_of(branch)) {
      if (test(entry.box)) visit(entry);
    }
  }

  template <class Cost, class Visitor>
  void descend_cheapest(const Branch& branch, const Cost& cost, const double& bound,
                        const Visitor& visit) const {
    if (branch.is_leaf()) {
      for (const Entry& entry : entries_of(branch)) {
        if (cost(entry.box) < bound) visit(entry);
      }
      return;
    }
    std::pair first = {cost(nodes_[branch.left().node]), branch.left()};
    std::pair second = {cost(nodes_[branch.right().node]), branch.right()};
    if (second.first < first.first) std::swap(first, second);
    if (first.first < bound) descend_cheapest(first.second, cost, bound, visit);
    if (second.first < bound) descend_cheapest(second.second, cost, bound, visit);
  }

  std::vector<Entry> entries_;
  std::vector<Box> nodes_;
};

}  // namespace orthosdg::detail
