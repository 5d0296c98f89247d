#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// Finds the boxes that meet a given one. It groups them as they come, with no sorting, so boxes
/// that are neighbours in the list should mostly be neighbours in the plane.
class Box_tree {
 public:
  explicit Box_tree(std::vector<Box> boxes) {
    levels_.push_back(std::move(boxes));
    while (levels_.back().size() > fan_out) {
      std::vector<Box> groups((levels_.back().size() + fan_out - 1) / fan_out);
      for (std::size_t i = 0; i < levels_.back().size(); ++i) {
        groups[i / fan_out].include(levels_.back()[i].low);
        groups[i / fan_out].include(levels_.back()[i].high);
      }
      levels_.push_back(std::move(groups));
    }
  }

  /// Calls visit(position in the list).
  template <class Visitor>
  void visit_meeting(const Box& box, const Visitor& visit) const {
    visit_passing([&](const Box& other) { return meet(other, box); }, visit);
  }

  /// The same for a test that a box passes whenever one inside it does.
  template <class Test, class Visitor>
  void visit_passing(const Test& test, const Visitor& visit) const {
    descend(levels_.size() - 1, 0, test, visit);
  }

 private:
  static constexpr std::size_t fan_out = 8;

  template <class Test, class Visitor>
  void descend(std::size_t level, std::size_t first, const Test& test, const Visitor& visit) const {
    const std::vector<Box>& boxes = levels_[level];
    for (std::size_t i = first; i < std::min(first + fan_out, boxes.size()); ++i) {
      if (!test(boxes[i])) continue;
      level == 0 ? visit(static_cast<Index>(i)) : descend(level - 1, i * fan_out, test, visit);
    }
  }

  std::vector<std::vector<Box>> levels_;
};

}  // namespace orthosdg::detail
