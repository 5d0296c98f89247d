// The filters of a medial axis: by the width, and by the angle at which a point of the axis sees
// its two nearest points.
//
// That angle is 180° between parallel sides and small along the branch into a blunt corner. Along
// an edge it is constant or falls as the clearance grows, so both filters come down to one limit on
// the clearance.
#pragma once

#include <orthosdg/impl/diagram/diagram_builder.h>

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
      : diagram_(diagram), min_angle_(min_angle.value_or(0)) {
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
    const double reach =
        std::min(below && ends_in_pinch(edge) ? HUGE_VAL : facing_reach(edge, curve.bisector()),
                 below.value_or(HUGE_VAL) / 2);
    return reach == HUGE_VAL ? curve : curve.nearer_than(reach);
  }

  /// Whether the edge ends where two corners touch, so that another edge has the same tip.
  bool ends_in_pinch(const Diagram::Edge& edge) const {
    return std::any_of(edge.vertices.begin(), edge.vertices.end(), [&](Index vertex) {
      const auto [first, last] = std::equal_range(tips_.begin(), tips_.end(), tip_of(edge, vertex));
      return last - first > 1;
    });
  }

 private:
  /// Where an edge ends on the outline: the vertex and, for an inner axis, the shape.
  using Tip = std::pair<Index, Index>;

  static Tip tip_of(const Diagram::Edge& edge, Index vertex) {
    return {vertex, edge.is_interior ? edge.shapes[0] : no_index};
  }

  /// The clearance up to which the angle is wide enough. Between two segments the angle is the same
  /// everywhere.
  double facing_reach(const Diagram::Edge& edge, const Bisector& bisector) const {
    if (min_angle_ == 0) return HUGE_VAL;
    const double sine = std::sin(radians(min_angle_ / 2));
    if (bisector.passes_point) return bisector.clearance_at_origin / sine;
    if (bisector.bend != 0) return bisector.clearance_at_origin / (sine * sine);
    // Many times the rounding of a slope. It says only when exact arithmetic is needed.
    constexpr double slope_error = 0x1p-44;
    const double spare = std::cos(radians(min_angle_ / 2)) - std::abs(bisector.widening);
    const bool faces = std::abs(spare) > slope_error || !is_between_segments(edge)
                           ? spare > 0
                           : lines_face_each_other(edge);
    return faces ? HUGE_VAL : 0;
  }

  bool is_between_segments(const Diagram::Edge& edge) const {
    return diagram_.sites()[edge.sites[0]].is_segment() &&
           diagram_.sites()[edge.sites[1]].is_segment();
  }

  /// Decides exactly whether the lines of two segments part by at most 180° less the angle.
  bool lines_face_each_other(const Diagram::Edge& edge) const {
    const auto [a, b] = lines_along_edge(table_of(diagram_), edge.sites[0], edge.sites[1],
                                         diagram_.vertices()[edge.vertices[0]],
                                         diagram_.vertices()[edge.vertices[1]]);
    if (min_angle_ == 180) return turn_between(a, b) == ZERO;
    if (min_angle_ == 90)
      return angle_between(position_of(a.from), position_of(a.to), position_of(b.from),
                           position_of(b.to)) != NEGATIVE;
    // Lines through points of a grid can make no other whole or decimal angle than a multiple of
    // 45°, so only those need an exact direction.
    const double parting = radians(180 - min_angle_);
    const Point limit = min_angle_ == 135  ? Point{1, 1}
                        : min_angle_ == 45 ? Point{-1, 1}
                                           : Point{std::cos(parting), std::sin(parting)};
    const Exact_point u = exact_step(a.from, a.to);
    const Exact_point v = exact_step(b.from, b.to);
    return swept({u[0] * v[0] + u[1] * v[1], CGAL::abs(swept(u, v))}, exactly(limit)).sign() !=
           NEGATIVE;
  }

  static double radians(double degrees) { return degrees / 45 * std::atan(1.0); }

  const Diagram& diagram_;
  double min_angle_;
  /// One for each edge that ends on the outline, in order.
  std::vector<Tip> tips_;
};

/// Calls visit(part) for the parts of an edge whose width is over the limit. One that is just as
/// wide all along has none.
template <class Visitor>
void visit_wider_than(const Curve& curve, double width, const Visitor& visit) {
  const auto is_wider = [&](const Curve::End& end) {
    return !std::isfinite(end.parameter) || curve.bisector().clearance(end.parameter) - width / 2 >
                                                rounding_at(end.point, width / 2);
  };
  if (curve.bisector().is_level()) return curve.clearance() > width / 2 ? visit(curve) : void();
  if (is_wider(curve.ends()[0]) || is_wider(curve.ends()[1]))
    visit_farther_than(curve, width / 2, visit);
}

}  // namespace orthosdg::detail
