#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace orthosdg::detail {

/// Keeps the parts of a medial axis that lie between facing sides, or are narrow.
class Narrow_places {
 public:
  /// `min_angle` is in degrees. `axis` has all edges of the inside, or all of the outside.
  Narrow_places(const Diagram& diagram, const std::vector<Index>& axis,
                std::optional<double> min_angle)
      : half_angle_(min_angle.value_or(0) / 90 * std::atan(1.0)) {
    if (!min_angle) return;
    for (const Index index : axis) {
      const Diagram::Edge& edge = diagram.edges()[index];
      for (const Index vertex : edge.vertices) {
        if (vertex != no_index && diagram.vertices()[vertex].clearance == 0)
          tips_.push_back(tip_of(edge, vertex));
      }
    }
    std::sort(tips_.begin(), tips_.end());
  }

  /// The part whose two nearest points are at least the angle apart, and whose width is under
  /// `below`. Corners that touch are a place of width 0, so with `below` their edges need no angle.
  std::optional<Curve> part_of(const Diagram::Edge& edge, const Curve& curve,
                               std::optional<double> below) const {
    const double reach = std::min(
        below && ends_in_pinch(edge) ? HUGE_VAL : facing_reach(Curve_access::bisector(curve)),
        below.value_or(HUGE_VAL) / 2);
    return reach == HUGE_VAL ? curve : curve.nearer_than(reach);
  }

 private:
  /// The vertex, and for an inner axis the shape.
  using Tip = std::pair<Index, Index>;

  static Tip tip_of(const Diagram::Edge& edge, Index vertex) {
    return {vertex, edge.is_interior ? edge.shapes[0] : no_index};
  }

  bool ends_in_pinch(const Diagram::Edge& edge) const {
    return std::any_of(edge.vertices.begin(), edge.vertices.end(), [&](Index vertex) {
      const auto [first, last] = std::equal_range(tips_.begin(), tips_.end(), tip_of(edge, vertex));
      return last - first > 1;
    });
  }

  /// The clearance up to which the angle is wide enough. Between two segments it is the same
  /// everywhere, and one that misses by a few roundings, as 90 at a corner may, is enough.
  double facing_reach(const Bisector& bisector) const {
    if (half_angle_ == 0) return HUGE_VAL;
    const double sine = std::sin(half_angle_);
    if (bisector.passes_point) return bisector.clearance_at_origin / sine;
    if (bisector.bend != 0) return bisector.clearance_at_origin / (sine * sine);
    return std::abs(bisector.widening) <= std::cos(half_angle_) + 0x1p-48 ? HUGE_VAL : 0;
  }

  double half_angle_;
  /// One for each edge that ends on the outline, in order.
  std::vector<Tip> tips_;
};

}  // namespace orthosdg::detail
