#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace orthosdg::detail {

inline bool meet(const Box& a, const Box& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

inline Box box_between(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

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
    descend(levels_.size() - 1, 0, box, visit);
  }

 private:
  static constexpr std::size_t fan_out = 8;

  template <class Visitor>
  void descend(std::size_t level, std::size_t first, const Box& box, const Visitor& visit) const {
    const std::vector<Box>& boxes = levels_[level];
    for (std::size_t i = first; i < std::min(first + fan_out, boxes.size()); ++i) {
      if (!meet(boxes[i], box)) continue;
      level == 0 ? visit(static_cast<Index>(i)) : descend(level - 1, i * fan_out, box, visit);
    }
  }

  std::vector<std::vector<Box>> levels_;
};

}  // namespace orthosdg::detail
