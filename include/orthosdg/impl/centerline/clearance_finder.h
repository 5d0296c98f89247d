// Measures the radius where a centre line is cut between two of its points. It cannot be
// interpolated: the clearance is not linear along an edge, and a chord leaves its arc.
#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Most lines are never cut, so the search tree is built at the first call.
class Clearance_finder {
 public:
  explicit Clearance_finder(const Diagram& diagram) : sites_(diagram.sites()) {}

  /// The distance to the nearest site, which is known to be at least `known_least`. Inside a ring
  /// of sites the search tries them all, so the last nearest is taken if that bound proves it.
  double at(Point p, double known_least = 0) {
    if (nearest_ != no_index && known_least > 0) {
      const double distance = distance_to(nearest_, p);
      constexpr double few_roundings = resolution_share / 8;
      if (std::abs(distance - known_least) <= few_roundings * (magnitude(p) + distance))
        return distance;
    }
    if (!tree_) {
      tree_ = Box_tree::sorted(
          sites_.size(), [&](Index i) { return box_between(sites_[i].source, sites_[i].target); });
    }
    double least = HUGE_VAL;
    const auto gap_to = [&](const Box& box) { return length(p - clamped(p, box)); };
    tree_->visit_cheapest(gap_to, least, [&](const Box_tree::Entry& entry) {
      const double distance = distance_to(entry.item, p);
      if (distance < least) std::tie(least, nearest_) = std::pair(distance, entry.item);
    });
    return least;
  }

 private:
  double distance_to(Index site, Point p) const {
    return distance_to_segment(p, sites_[site].source, sites_[site].target);
  }

  const std::vector<Diagram::Site>& sites_;
  std::optional<Box_tree> tree_;
  Index nearest_ = no_index;
};

}  // namespace orthosdg::detail
