#pragma once

#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Sets of numbers, each known by its least member. Boost's takes four times the memory.
class Disjoint_sets {
 public:
  explicit Disjoint_sets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), Index{0});
  }

  Index find(Index member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void join(Index a, Index b) {
    const auto [least, other] = std::minmax({find(a), find(b)});
    parents_[other] = least;
  }

  /// For each member the number of its set. They count from 0, in the order of their least members.
  std::vector<Index> numbers_of_sets() && {
    Index count = 0;
    // A parent comes before its child, and so has its number already.
    for (Index member = 0; member < parents_.size(); ++member)
      parents_[member] = parents_[member] == member ? count++ : parents_[parents_[member]];
    return std::move(parents_);
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace orthosdg::detail
