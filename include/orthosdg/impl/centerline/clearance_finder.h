// Measures the radius where a centre line is cut between two of its points. It cannot be
// interpolated: the clearance is not linear along an edge, and a chord leaves its arc.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Most lines are never cut, so the search tree is built at the first call.
class Clearance_finder {
 public:
  explicit Clearance_finder(const Diagram& diagram) : sites_(diagram.sites()) {}

  /// The distance to the nearest site.
  double at(Point p) {
    if (!tree_) {
      tree_ = Box_tree::sorted(
          sites_.size(), [&](Index i) { return box_between(sites_[i].source, sites_[i].target); });
    }
    double least = HUGE_VAL;
    const auto distance_to = [&](const Box& box) { return length(p - clamped(p, box)); };
    tree_->visit_cheapest(distance_to, least, [&](const Box_tree::Entry& entry) {
      const Diagram::Site& site = sites_[entry.item];
      least = std::min(least, distance_to_segment(p, site.source, site.target));
    });
    return least;
  }

 private:
  const std::vector<Diagram::Site>& sites_;
  std::optional<Box_tree> tree_;
};

}  // namespace orthosdg::detail
