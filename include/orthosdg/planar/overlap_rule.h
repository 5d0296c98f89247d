#pragma once

#include <orthosdg/geometry/index.h>
#include <orthosdg/number/rational.h>

#include <functional>
#include <unordered_map>
#include <utility>

namespace orthosdg::detail {

/// Area that several polygons cover goes to the one of least exact area, and then to the earliest.
/// A polygon is measured once, when it first meets a rival.
class Overlap_rule {
 public:
  explicit Overlap_rule(std::function<Rational(Index polygon)> doubled_area)
      : measure_(std::move(doubled_area)) {}

  /// Whether polygon a gets the area that it shares with b. This is a strict total order.
  bool prefers(Index a, Index b) {
    return a < b ? !(area_of(b) < area_of(a)) : area_of(a) < area_of(b);
  }

 private:
  const Rational& area_of(Index polygon) {
    const auto known = areas_.find(polygon);
    return (known != areas_.end() ? known : areas_.emplace(polygon, measure_(polygon)).first)
        ->second;
  }

  std::function<Rational(Index)> measure_;
  std::unordered_map<Index, Rational> areas_;
};

}  // namespace orthosdg::detail
