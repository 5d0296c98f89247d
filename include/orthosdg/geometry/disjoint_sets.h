#pragma once

#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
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

 private:
  std::vector<Index> parents_;
};

}  // namespace orthosdg::detail
