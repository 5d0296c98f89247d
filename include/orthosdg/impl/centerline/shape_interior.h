#pragma once

#include <orthosdg/impl/centerline/outline_doubt.h>
#include <orthosdg/planar/polygon_locator.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The polygons of one shape, for points that must stay covered by them when they are written.
class Shape_interior {
 public:
  Shape_interior(const std::vector<Polygon>& polygons, const Outline_doubt& doubt)
      : locator_(polygons), doubt_(doubt) {
    for (const Segment& edge : locator_.edges().segments())
      margin_ = std::max(margin_, safe_distance(doubt, edge, edge.from));
  }

  /// See Polygon_locator.
  std::vector<Index> covering(Point p) { return locator_.covering(p); }

  /// The point is inside, or exactly on the outline.
  bool holds(Point p) {
    const std::vector<Segment> edges = edges_beside(p);
    return std::any_of(edges.begin(), edges.end(),
                       [&](const Segment& edge) { return lies_on(p, edge); }) ||
           locator_.covers(p);
  }

  /// A point that is within rounding of the outline goes exactly onto it, or else a few roundings
  /// inside. Any other stays, as does one in a corner too sharp for that.
  Point settled(Point p) {
    const std::vector<Segment> edges = edges_beside(p);
    if (edges.empty()) return p;
    Point on_all = p;
    for (const Segment& edge : edges) on_all = exactly_on(doubt_, edge, on_all).value_or(on_all);
    if (std::all_of(edges.begin(), edges.end(), [&](const Segment& edge) {
          return exactly_on(doubt_, edge, on_all) == on_all;
        }))
      return on_all;
    const Point normal = left_normal(unit(edges[0].to - edges[0].from));
    constexpr int ways = 32;
    for (const double margins : {2.5, 8.0, 64.0}) {
      // The two ways straight off the first edge come first.
      for (int i = 0; i < ways; ++i) {
        const int pair = i / 2;
        const double angle = full_turn * pair / ways;
        const Point way = normal * std::cos(angle) + left_normal(normal) * std::sin(angle);
        const Point moved = p + way * (i % 2 == 0 ? margins : -margins) * margin_;
        if (edges_beside(moved).empty() && locator_.covers(moved)) return moved;
      }
    }
    return p;
  }

 private:
  std::vector<Segment> edges_beside(Point p) const {
    std::vector<Segment> edges;
    const auto add_if_beside = [&](const Segment& edge) {
      if (distance_to_segment(p, edge.from, edge.to) <= margin_) edges.push_back(edge);
    };
    locator_.visit_edges_near({p, p}, add_if_beside, margin_);
    return edges;
  }

  Polygon_locator locator_;
  const Outline_doubt& doubt_;
  /// The safe_distance() from every edge.
  double margin_ = 0;
};

}  // namespace orthosdg::detail
