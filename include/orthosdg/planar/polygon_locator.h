#pragma once

#include <orthosdg/geometry/strip_tree.h>
#include <orthosdg/planar/point_location.h>
#include <orthosdg/planar/polygon_edges.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Tells exactly which of some polygons cover a point, by the rule of Polygon_cover. One thread at
/// a time may ask.
class Polygon_locator {
 public:
  explicit Polygon_locator(const std::vector<Polygon>& polygons)
      : edges_(polygons),
        tree_(Strip_tree::of_segments(
            Box_tree::sorted(edges_.segments().size(), [&](Index i) { return edge(i).box(); }),
            [&](Index i) { return edge(i); })) {}

  /// Calls visit(edge) for at least those that come within the margin of the segment.
  template <class Visitor>
  void visit_edges_near(const Segment& segment, const Visitor& visit, double margin = 0) const {
    visit_numbers_near(
        segment, [&](Index i) { visit(edge(i)); }, margin);
  }

  /// The same by their places in edges().
  template <class Visitor>
  void visit_numbers_near(const Segment& segment, const Visitor& visit, double margin = 0) const {
    tree_.visit_near(segment, margin, visit);
  }

  template <class Visitor>
  void visit_numbers_near_ray(const Nudged_point& p, const Visitor& visit) const {
    tree_.boxes().visit_meeting(p.ray(), visit);
  }

  const Polygon_edges& edges() const { return edges_; }

  /// The increasing numbers of the polygons that cover the point.
  std::vector<Index> covering(const Nudged_point& p) {
    std::vector<std::pair<Index, int>> crossed;
    visit_numbers_near_ray(p, [&](Index i) {
      if (const int gain = ray_crossing(p, edge(i).from, edge(i).to)) crossed.emplace_back(i, gain);
    });
    // The cover's point comes in along the ray, and goes back out for the next question.
    std::vector<Index> found;
    for (const auto& [i, gain] : crossed) edges_.cross(i, gain);
    for (const auto& [i, gain] : crossed) {
      if (edges_.cover().covers(edges_.polygon_of(i))) found.push_back(edges_.polygon_of(i));
    }
    for (const auto& [i, gain] : crossed) edges_.cross(i, -gain);
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  bool covers(const Nudged_point& p) { return !covering(p).empty(); }

 private:
  const Segment& edge(Index i) const { return edges_.segments()[i]; }

  Polygon_edges edges_;
  Strip_tree tree_;
};

}  // namespace orthosdg::detail
