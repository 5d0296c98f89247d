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
    if (!at_) {
      polygons_.visit_numbers_near_ray(
          to, [&](Index i) { cross(i, ray_crossing(to, edge(i).from, edge(i).to)); });
    } else if (const Segment way = {*at_, to}; way.from != way.to) {
      polygons_.visit_numbers_near(way, [&](Index i) { cross(i, way_crossing(way, edge(i))); });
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

  const Segment& edge(Index number) const { return edges_.segments()[number]; }

  void cross(Index number, int gain) {
    if (gain == 0) return;
    edges_.cross(number, gain);
    changed_.push_back(edges_.polygon_of(number));
  }

  const Polygon_locator& polygons_;
  /// With the winding numbers at the point.
  Polygon_edges edges_;
  std::optional<Point> at_;
  std::set<Index, Prefers> covering_;
  std::vector<Index> changed_;
};

}  // namespace orthosdg::detail
