#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <unordered_map>
#include <vector>

namespace orthosdg::detail {

/// The outline of all area that is inside a polygon or within a distance of some site.
///
/// In each site's cell it is a parallel to the segment or an arc around the point. It passes from
/// cell to cell where the clearance of an edge equals the distance. Each vertex is judged once to
/// be near or far, and the edges follow that verdict, so the outline always closes.
class Offset_outline {
 public:
  /// Given a scale that changes slowly, the distance at a point is multiplied by the scale there.
  Offset_outline(const Diagram& diagram, double distance, double tolerance,
                 std::function<double(Point)> scale = {})
      : diagram_(diagram),
        distance_(distance),
        scale_(std::move(scale)),
        angle_step_(angle_step(distance, tolerance)),
        is_near_(diagram.vertices().size()) {
    if (!(distance > 0 && std::isfinite(distance)) || !(angle_step_ > 1e-7))
      throw std::invalid_argument(
          "orthosdg: the distance must be positive, and the tolerance not too small for it");
    for (const Diagram_notes::Ray& ray : notes_of(diagram).wedge_rays)
      rays_.emplace(ray.corner, ray.direction);
    for (Index v = 0; v < is_near_.size(); ++v)
      is_near_[v] = diagram.vertices()[v].clearance <= distance_at(diagram.vertices()[v].point);
    for (const Diagram::Edge& edge : diagram.edges()) {
      if (edge.is_primary && notes_of(diagram).has_polygons && edge.is_interior)
        is_near_[edge.vertices[0]] = is_near_[edge.vertices[1]] = true;
    }
  }

  /// The widest angle whose chord stays within the tolerance.
  static double angle_step(double distance, double tolerance) {
    return std::min(std::sqrt(8 * tolerance / distance), full_turn / 16);
  }

  /// Calls visit(from, to) for each straight piece, with the near area on its left.
  template <class Visitor>
  void visit_pieces(const Visitor& visit) const {
    std::vector<Passage> passages;
    for (Index site = 0; site < diagram_.sites().size(); ++site) {
      passages.clear();
      for (const Index edge : diagram_.cell(site)) add_passages(site, edge, passages);
      const Diagram::Site& own = diagram_.sites()[site];
      double turned = 0;
      for (std::size_t i = 0; i < passages.size(); ++i) {
        const Passage& from = passages[i];
        const Passage& to = passages[(i + 1) % passages.size()];
        if (!from.leaves) continue;
        const double angle = own.is_segment() ? 0 : sweep(own.source, from.point, to.point);
        turned += angle;
        // The ray that halves a wedge is cut at this very point.
        const auto ray = rays_.empty() ? rays_.end() : rays_.find(site);
        const Point halfway =
            ray == rays_.end() ? from.point : at_distance(own.source, ray->second);
        const double first_angle = ray == rays_.end() ? 0 : sweep(own.source, from.point, halfway);
        const bool is_halved = 0 < first_angle && first_angle < angle;
        if (is_halved) visit_arc(own.source, from.point, halfway, first_angle, visit);
        visit_arc(own.source, is_halved ? halfway : from.point, to.point,
                  is_halved ? angle - first_angle : angle, visit);
      }
      // The whole circle has no passages, or only some that seem to be one point. Its disc is near
      // area in any case, so drawing it once too often does no harm.
      if (turned < 1 && nearly_holds_disc(site)) {
        const Point start = at_distance(own.source, {1, 0});
        visit_arc(own.source, start, start, full_turn, visit);
      }
    }
  }

 private:
  static constexpr double full_turn = 6.283185307179586;

  /// Where the rim of a cell, followed counter-clockwise, leaves or enters the near area.
  struct Passage {
    Point point;
    bool leaves;
  };

  double distance_at(Point p) const { return scale_ ? distance_ * scale_(p) : distance_; }

  Point at_distance(Point centre, Point way) const {
    return centre + way * distance_at(centre + way * distance_at(centre));
  }

  bool is_near(Index vertex) const { return vertex != no_index && is_near_[vertex]; }

  void add_passages(Index site, Index index, std::vector<Passage>& passages) const {
    const Diagram::Edge& edge = diagram_.edges()[index];
    const std::array<bool, 2> nearby = {is_near(edge.vertices[0]), is_near(edge.vertices[1])};
    if (nearby[0] && nearby[1]) return;
    const Curve curve = diagram_.curve(edge);
    const std::optional<Curve> part = curve.nearer_than(distance_at(curve.narrowest()));
    if (!part && !nearby[0] && !nearby[1]) return;
    const Point near_end = nearby[0] ? curve.source() : curve.target();
    std::array<Point, 2> ends = {part ? part->source() : near_end,
                                 part ? part->target() : near_end};
    for (std::size_t end = 0; scale_ && part && end < 2; ++end) {
      if (const std::optional<Curve> better = curve.nearer_than(distance_at(ends[end])))
        ends[end] = end == 0 ? better->source() : better->target();
    }
    const std::size_t first = edge.sites[0] == site ? 0 : 1;
    if (!nearby[first]) passages.push_back({ends[first], false});
    if (!nearby[1 - first]) passages.push_back({ends[1 - first], true});
  }

  bool nearly_holds_disc(Index site) const {
    const auto holds_for_all_edges = [&](const auto& test) {
      const Range<Index> cell = diagram_.cell(site);
      return std::all_of(cell.begin(), cell.end(),
                         [&](Index i) { return test(diagram_.edges()[i]); });
    };
    // A corner where segments meet from all sides has no edges, and no area.
    if (diagram_.cell(site).empty()) return diagram_.sites().size() == 1;
    return holds_for_all_edges([](const Diagram::Edge& edge) { return edge.is_primary; }) &&
           holds_for_all_edges([&](const Diagram::Edge& edge) {
             const Curve curve = diagram_.curve(edge);
             return curve.clearance() > 0.99 * distance_at(curve.narrowest());
           });
  }

  /// Counter-clockwise. An angle that rounding may have made negative is not a whole turn.
  static double sweep(Point centre, Point from, Point to) {
    const Point a = unit(from - centre);
    const Point b = unit(to - centre);
    const double angle = std::atan2(cross(a, b), dot(a, b));
    return angle < -1e-4 ? angle + full_turn : angle;
  }

  /// The points between the ends lie at fixed angles, so a chord depends on no end but its own.
  template <class Visitor>
  void visit_arc(Point centre, Point from, Point to, double angle, const Visitor& visit) const {
    const double count = 4 * std::ceil(full_turn / 4 / angle_step_);
    const double step = full_turn / count;
    const double start = angle > 0 ? std::atan2(from.y - centre.y, from.x - centre.x) / step : 0;
    constexpr double too_near = 1e-6;
    for (auto i = static_cast<std::int64_t>(std::ceil(start + too_near));
         static_cast<double>(i) < start + angle / step - too_near; ++i) {
      const double turned = std::fmod(static_cast<double>(i) + count, count) * step;
      const Point next = at_distance(centre, {std::cos(turned), std::sin(turned)});
      visit(std::exchange(from, next), next);
    }
    visit(from, to);
  }

  const Diagram& diagram_;
  double distance_;
  std::function<double(Point)> scale_;
  double angle_step_;
  std::vector<bool> is_near_;
  /// By corner, the direction of its wedge's ray.
  std::unordered_map<Index, Point> rays_;
};

}  // namespace orthosdg::detail
