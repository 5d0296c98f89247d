// Long slanted segments all meet each other's boxes, so a tree of boxes cannot tell them apart.
// Here each node also has a strip between two lines, which run along its longest item.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Strip_tree {
 public:
  Strip_tree() = default;

  /// visit_segments(entry, add) must call add(segment) for those of each entry.
  template <class Visit_segments>
  Strip_tree(Box_tree boxes, const Visit_segments& visit_segments)
      : boxes_(std::move(boxes)), strips_(boxes_.node_count()) {
    const double error =
        rounding_share * magnitude(boxes_.extent()) + std::numeric_limits<double>::min();
    boxes_.visit_nodes([&](std::size_t node, Range<Box_tree::Entry> entries) {
      Strip& strip = strips_[node];
      const auto size_of = [](const Box& box) { return box.width() + box.height(); };
      const auto* const longest = std::max_element(
          entries.begin(), entries.end(),
          [&](const auto& a, const auto& b) { return size_of(a.box) < size_of(b.box); });
      const Box& all = boxes_.box_of_node(node);
      // Among small items the box does as well.
      if (!(std::min(longest->box.width(), longest->box.height()) > size_of(all) / 16)) return;
      Segment along = {};
      visit_segments(*longest, [&](const Segment& segment) {
        if (size_of(segment.box()) > size_of(along.box())) along = segment;
      });
      if (along.from == along.to) return;
      strip = {left_normal(direction_of(along)), HUGE_VAL, -HUGE_VAL};
      for (const Box_tree::Entry& entry : entries) {
        visit_segments(entry, [&](const Segment& segment) {
          const auto [low, high] = strip.heights_of(segment);
          strip.low = std::min(strip.low, low - error);
          strip.high = std::max(strip.high, high + error);
        });
      }
    });
  }

  /// Item i is segment_of(i).
  template <class Segment_of>
  static Strip_tree of_segments(Box_tree boxes, const Segment_of& segment_of) {
    return {std::move(boxes),
            [&](const Box_tree::Entry& entry, const auto& add) { add(segment_of(entry.item)); }};
  }

  const Box_tree& boxes() const { return boxes_; }

  /// Calls visit(item) for at least those that come within the margin of the segment on both axes.
  template <class Visitor>
  void visit_near(const Segment& segment, double margin, const Visitor& visit) const {
    const double reach = 2 * margin + rounding_share * magnitude(segment.box());
    boxes_.visit_passing(
        [&](const Box& box) { return may_meet(box.grown(margin), segment.from, segment.to); },
        [&](std::size_t node) { return !(gap_to(node, segment) > reach); },
        [&](const Box_tree::Entry& entry) { visit(entry.item); });
  }

  /// How far the segment is from all below a node, at least, but for its own rounding.
  double gap_to(std::size_t node, const Segment& segment) const {
    const Strip& strip = strips_[node];
    const auto [low, high] = strip.heights_of(segment);
    return std::max({0.0, strip.low - high, low - strip.high});
  }

 private:
  /// A share of a point's coordinates that is well above the error of its height.
  static constexpr double rounding_share = 0x1p-48;

  /// By default it holds everything.
  struct Strip {
    std::pair<double, double> heights_of(const Segment& segment) const {
      return std::minmax({dot(normal, segment.from), dot(normal, segment.to)});
    }

    Point normal = {0, 0};
    double low = 0;
    double high = 0;
  };

  Box_tree boxes_;
  /// By node.
  std::vector<Strip> strips_;
};

}  // namespace orthosdg::detail
