#pragma once

#include <orthosdg/planar/overlap_rule.h>
#include <orthosdg/planar/polygon_locator.h>

#include <optional>
#include <set>
#include <vector>

namespace orthosdg::detail {

/// A point that moves among polygons, and knows exactly whose it is. A move costs only the edges
/// that it passes, however many polygons lie around the point or beside it.
class Owner_walk {
 public:
  /// Both must outlive it.
  Owner_walk(const Polygon_locator& polygons, Overlap_rule& rule)
      : polygons_(polygons), edges_(polygons.edges()), covering_(Prefers{&rule}) {}

  /// Of the polygons that cover the point, the one that the rule prefers, or no_index.
  Index owner() const { return covering_.empty() ? no_index : *covering_.begin(); }

  void move_to(Point to) {
    const auto cross_by = [&](const auto& gain_of) {
      return [this, gain_of](Index number) {
        if (const int gain = gain_of(edges_.segments()[number])) cross(number, gain);
      };
    };
    if (!at_) {
      polygons_.visit_numbers_near_ray(
          to, cross_by([to](const Segment& edge) { return ray_crossing(to, edge.from, edge.to); }));
    } else if (const Segment way = {*at_, to}; way.from != way.to) {
      polygons_.visit_numbers_near(
          way, cross_by([way](const Segment& edge) { return way_crossing(way, edge); }));
    }
    at_ = to;
    // On the way, crossings came in any order.
    for (const Index polygon : changed_)
      edges_.cover().covers(polygon) ? void(covering_.insert(polygon))
                                     : void(covering_.erase(polygon));
    changed_.clear();
  }

  /// For a caller that knows that no edge meets the straight way.
  void slide_to(Point to) { at_ = to; }

 private:
  struct Prefers {
    bool operator()(Index a, Index b) const { return a != b && rule->prefers(a, b); }

    Overlap_rule* rule;
  };

  void cross(Index edge, int gain) {
    edges_.cross(edge, gain);
    changed_.push_back(edges_.polygon_of(edge));
  }

  const Polygon_locator& polygons_;
  /// With the winding numbers at the point.
  Polygon_edges edges_;
  std::optional<Point> at_;
  std::set<Index, Prefers> covering_;
  std::vector<Index> changed_;
};

}  // namespace orthosdg::detail
