// The loops at a distance from the input, read off its Voronoi diagram.
//
// Along an edge the clearance falls to one minimum and then rises. So the loops cross the edge
// once between that minimum and each end that is farther away than the distance, and nowhere else.
// From one crossing to the next, a loop stays in one cell: it is a parallel to a segment, or an arc
// about a point. Each vertex and each minimum is judged once, and each crossing is constructed
// once, so the loops close whatever the rounding.
#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/geometry/offset_region.h>
#include <orthosdg/impl/offset/offset_levels.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The diagram must have all edges, and the cells of its sites. Threads may share the tracer.
class Offset_tracer {
 public:
  Offset_tracer(const Diagram& diagram, Offset_origin origin)
      : diagram_(diagram),
        origin_(origin),
        levels_(diagram, origin),
        next_(2 * diagram.edges().size(), no_index) {
    link_cells();
    for (const Diagram_notes::Ray& ray : notes_of(diagram).wedge_rays)
      wedge_rays_.emplace(ray.corner, &ray);
  }

  /// Calls visit(loop, witness) for each. A loop has the area that is reached on its left. For the
  /// witness, see parts_at().
  template <class Visitor>
  void visit_loops(double distance, const Visitor& visit) const {
    ORTHOSDG_ASSERT(distance >= 0 && std::isfinite(distance));
    const std::vector<Edge_levels>& edges = levels_.edges();
    std::vector<bool> is_traced(next_.size());
    Offset_loop loop;
    for (Index edge = 0; edge < edges.size(); ++edge) {
      if (edges[edge].lowest > distance) continue;
      for (const Index end : {0U, 1U}) {
        const Crossing crossing = {edge, end};
        if (edges[edge].ends[end] <= distance || is_traced[crossing.number()]) continue;
        trace(crossing, distance, is_traced, loop);
        const Diagram::Edge& crossed = diagram_.edges()[edge];
        visit(loop, is_inward() ? crossed.vertices[end] : crossed.sites[0]);
      }
    }
    for (const auto& [point, nearest_edge] : lone_points_) {
      if (nearest_edge <= distance) continue;
      const Point centre = diagram_.sites()[point].source;
      const Point start = centre + Point{distance, 0};
      loop = {{start, start, full_turn, {centre, centre}, owner_of_lone(point)}};
      visit(loop, point);
    }
  }

  /// The loops whose witnesses are in one set bound one connected part of the offset. That is the
  /// area that is reached, or from the exterior, the area that is left.
  Disjoint_sets parts_at(double distance) const {
    Disjoint_sets parts(is_inward() ? diagram_.vertices().size() : diagram_.sites().size());
    for (Index i = 0; i < diagram_.edges().size(); ++i) {
      const bool is_reached = levels_.edges()[i].lowest <= distance;
      const Diagram::Edge& edge = diagram_.edges()[i];
      if (is_reached && !is_inward()) parts.join(edge.sites[0], edge.sites[1]);
      if (!is_reached && is_inward()) parts.join(edge.vertices[0], edge.vertices[1]);
    }
    return parts;
  }

  bool is_inward() const { return origin_ == Offset_origin::exterior; }
  const Diagram& diagram() const { return diagram_; }
  const Offset_levels& levels() const { return levels_; }

 private:
  /// An edge as one of its two sites has it: it runs counter-clockwise around that site.
  struct Half_edge {
    static Half_edge numbered(Index number) { return {number / 2, number % 2}; }
    Index number() const { return 2 * edge + side; }

    Index edge;
    /// The place of the site in Diagram::Edge::sites, and of the start in its vertices.
    Index side;
  };

  /// The point of an edge between its minimum and one of its ends.
  struct Crossing {
    Index number() const { return 2 * edge + end; }

    Index edge;
    Index end;
  };

  void link_cells() {
    for (Index site = 0; site < diagram_.sites().size(); ++site) {
      const Range<Index> cell = diagram_.cell(site);
      // A corner where segments meet from all sides has no edges, and no area.
      if (cell.empty() && diagram_.sites().size() > 1) continue;
      const auto half_edge = [&](Index edge) {
        return Half_edge{edge, diagram_.edges()[edge].sites[0] == site ? 0U : 1U}.number();
      };
      double nearest_edge = HUGE_VAL;
      for (std::size_t i = 0; i < cell.size(); ++i) {
        next_[half_edge(cell[i])] = half_edge(cell[i + 1 == cell.size() ? 0 : i + 1]);
        nearest_edge = std::min(nearest_edge, levels_.edges()[cell[i]].lowest);
      }
      if (nearest_edge > 0 && !is_inward() && !diagram_.sites()[site].is_segment())
        lone_points_.emplace_back(site, nearest_edge);
    }
  }

  Index owner_of_lone(Index point) const {
    if (diagram_.cell(point).empty())
      return diagram_.origins(point).empty() ? no_index : diagram_.origins(point)[0].shape;
    const Diagram::Edge& edge = diagram_.edges()[diagram_.cell(point)[0]];
    return edge.shapes[edge.sites[0] == point ? 0 : 1];
  }

  Point place_of(Crossing crossing, double distance) const {
    const Curve curve = diagram_.curve(diagram_.edges()[crossing.edge]);
    if (curve.bisector().is_level())
      return curve.ends()[curve.clearance() <= distance ? crossing.end : 1 - crossing.end].point;
    const std::optional<Curve> part = curve.nearer_than(distance);
    return part ? part->ends()[crossing.end].point : curve.narrowest();
  }

  void trace(Crossing first, double distance, std::vector<bool>& is_traced,
             Offset_loop& loop) const {
    loop.clear();
    const Point start = place_of(first, distance);
    Point from = start;
    for (Crossing at = first; !is_traced[at.number()];) {
      is_traced[at.number()] = true;
      // The loop goes on in the cell whose rim leaves the distance here, until that rim comes back.
      const Half_edge leaving = {at.edge, 1 - at.end};
      Half_edge returning = Half_edge::numbered(next_[leaving.number()]);
      while (levels_.edges()[returning.edge].lowest > distance)
        returning = Half_edge::numbered(next_[returning.number()]);
      at = {returning.edge, returning.side};
      const Point to = at.number() == first.number() ? start : place_of(at, distance);
      add_piece(leaving, returning, {from, to}, distance, loop);
      from = to;
    }
    ensure(from == start, "an offset closes up");
  }

  void add_piece(Half_edge leaving, Half_edge returning, const Segment& ends, double distance,
                 Offset_loop& loop) const {
    const Diagram::Edge& edge = diagram_.edges()[leaving.edge];
    const Index site = edge.sites[leaving.side];
    const Diagram::Site& own = diagram_.sites()[site];
    Offset_piece piece = {
        ends.from, ends.to, 0, {own.source, own.target}, edge.shapes[leaving.side]};
    if (own.is_segment()) return loop.push_back(piece);
    const Point centre = own.source;
    const Point first_way = unit(ends.from - centre);
    double sweep = angle_from(first_way, unit(ends.to - centre));
    // An arc that ends about where it starts is very short, or else nearly the whole circle.
    if (std::abs(sweep) < small_angle) {
      sweep = goes_around(leaving, returning, first_way) ? sweep + full_turn : std::max(sweep, 0.0);
    } else if (sweep < 0) {
      sweep += full_turn;
    }
    piece.sweep = sweep;
    const auto ray = wedge_rays_.empty() ? wedge_rays_.end() : wedge_rays_.find(site);
    if (ray == wedge_rays_.end()) return loop.push_back(piece);

    // The ray that halves a wedge is a border, and meets the arc at this very point.
    const auto [left_shape, right_shape] = ray->second->shapes;
    const double first_part = angle_from(first_way, ray->second->direction);
    piece.shape = first_part > 0 ? right_shape : left_shape;
    if (!(0 < first_part && first_part < sweep)) return loop.push_back(piece);
    const Point middle = centre + ray->second->direction * distance;
    loop.push_back({ends.from, middle, first_part, piece.site, right_shape});
    loop.push_back({middle, ends.to, sweep - first_part, piece.site, left_shape});
  }

  /// Counter-clockwise, from −π to π.
  static double angle_from(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }

  /// In radians. Any value serves that is far above rounding and well under a right angle.
  static constexpr double small_angle = 0.25;

  /// Whether the rim of a point's cell between two half-edges strays far from one direction.
  bool goes_around(Half_edge first, Half_edge last, Point way) const {
    Half_edge at = first;
    do {
      const Diagram::Edge& edge = diagram_.edges()[at.edge];
      if (!edge.is_primary) return false;  // The cell of a segment's end spans half a turn at most.
      const Index end = edge.vertices[1 - at.side];
      const Point towards =
          end != no_index && levels_.at(end) != HUGE_VAL
              ? diagram_.vertices()[end].point - diagram_.sites()[edge.sites[at.side]].source
              : diagram_.curve(edge).direction() * (at.side == 0 ? 1 : -1);
      if (std::abs(angle_from(way, unit(towards))) > 2 * small_angle) return true;
      at = Half_edge::numbered(next_[at.number()]);
    } while (at.number() != last.number());
    return false;
  }

  const Diagram& diagram_;
  Offset_origin origin_;
  Offset_levels levels_;
  /// By half-edge: the next one counter-clockwise around its site.
  std::vector<Index> next_;
  /// The points that end no segment, each with the least distance that reaches its cell's rim.
  /// Below that, its offset is a whole circle.
  std::vector<std::pair<Index, double>> lone_points_;
  /// By corner.
  std::unordered_map<Index, const Diagram_notes::Ray*> wedge_rays_;
};

}  // namespace orthosdg::detail
