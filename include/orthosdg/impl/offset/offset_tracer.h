// The loops at a distance from the input, read off its Voronoi diagram.
//
// Along an edge the clearance falls to one minimum and then rises. So the loops cross the edge
// once between that minimum and each end that is farther away than the distance, and nowhere else.
// From one crossing to the next, a loop stays in one cell: it is a parallel to a segment, or an arc
// about a point. Each vertex and each minimum is judged once, and each crossing is constructed
// once, so the loops close whatever the rounding.
#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

inline constexpr double full_turn = 6.283185307179586;

/// The length in the diagram of a true unit at a point of it. Null if that is 1 everywhere.
using Local_scale = std::function<double(Point)>;

/// The part of a loop in one cell. It ends where the next piece starts.
struct Traced_piece {
  Point from;
  /// The angle in radians that an arc turns through about its site; 0 beside a segment.
  double sweep;
  Index site;
};

/// It has the area that is inside a polygon, or within the distance, on its left.
using Traced_loop = std::vector<Traced_piece>;

/// A distance in true units, as the diagram has it at each place.
struct Scaled_distance {
  double at(Point p) const { return scale ? distance * scale(p) : distance; }

  /// The point that far from a centre in a unit direction.
  Point from(Point centre, Point way) const { return centre + way * at(centre + way * at(centre)); }

  double distance;
  const Local_scale& scale;
};

/// The diagram must have all edges, and the cells of its sites. Threads may share the tracer.
class Offset_tracer {
 public:
  /// The scale must change slowly, and be finite everywhere.
  explicit Offset_tracer(const Diagram& diagram, Local_scale scale = {})
      : diagram_(diagram), scale_(std::move(scale)), next_(2 * diagram.edges().size(), no_index) {
    measure_vertices();
    measure_edges();
    link_cells();
    for (const Diagram_notes::Ray& ray : notes_of(diagram).wedge_rays)
      wedge_rays_.emplace(ray.corner, ray.direction);
  }

  /// Calls visit(loop) for each. The distance must be positive and finite.
  template <class Visitor>
  void visit_loops(double distance, const Visitor& visit) const {
    ORTHOSDG_ASSERT(distance > 0 && std::isfinite(distance));
    const Scaled_distance reach = {distance, scale_};
    std::vector<bool> is_traced(next_.size());
    Traced_loop loop;
    for (Index edge = 0; edge < edges_.size(); ++edge) {
      if (!(edges_[edge].lowest <= distance)) continue;
      for (const Index end : {0U, 1U}) {
        const Crossing crossing = {edge, end};
        if (edges_[edge].ends[end] <= distance || is_traced[crossing.number()]) continue;
        trace(crossing, reach, is_traced, loop);
        visit(loop);
      }
    }
    for (const auto& [point, nearest_edge] : lone_points_) {
      if (nearest_edge <= distance) continue;
      visit(loop = {{reach.from(diagram_.sites()[point].source, {1, 0}), full_turn, point}});
    }
  }

  Scaled_distance scaled(double distance) const { return {distance, scale_}; }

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

  /// The least distances that reach each end of an edge, and any point of it.
  struct Edge_levels {
    std::array<double, 2> ends;
    double lowest;
  };

  double in_true_units(double clearance, Point place) const {
    return scale_ ? clearance / scale_(place) : clearance;
  }

  /// A vertex that is at the distance but for its rounding is reached, so a tie leaves no speck.
  void measure_vertices() {
    levels_.reserve(diagram_.vertices().size());
    for (const auto& [point, clearance] : diagram_.vertices()) {
      levels_.push_back(std::isfinite(clearance)
                            ? in_true_units(clearance - rounding_at(point, clearance), point)
                            : HUGE_VAL);
    }
    if (!notes_of(diagram_).has_polygons) return;
    for (const Diagram::Edge& edge : diagram_.edges()) {
      if (edge.is_primary && edge.is_interior)
        levels_[edge.vertices[0]] = levels_[edge.vertices[1]] = 0;
    }
  }

  void measure_edges() {
    edges_.reserve(diagram_.edges().size());
    for (const Diagram::Edge& edge : diagram_.edges()) {
      const auto level_of = [&](Index v) { return v == no_index ? HUGE_VAL : levels_[v]; };
      Edge_levels own = {{level_of(edge.vertices[0]), level_of(edge.vertices[1])}, 0};
      own.lowest = std::min(own.ends[0], own.ends[1]);
      if (own.lowest > 0) {
        const Curve curve = diagram_.curve(edge);
        own.lowest = std::min(own.lowest, in_true_units(curve.clearance(), curve.narrowest()));
      }
      edges_.push_back(own);
    }
  }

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
        nearest_edge = std::min(nearest_edge, edges_[cell[i]].lowest);
      }
      if (nearest_edge > 0 && !diagram_.sites()[site].is_segment())
        lone_points_.emplace_back(site, nearest_edge);
    }
  }

  Point place_of(Crossing crossing, const Scaled_distance& reach) const {
    const Curve curve = diagram_.curve(diagram_.edges()[crossing.edge]);
    const auto place_at = [&](double distance) {
      if (curve.bisector().is_level())
        return curve.ends()[curve.clearance() <= distance ? crossing.end : 1 - crossing.end].point;
      const std::optional<Curve> part = curve.nearer_than(distance);
      return part ? part->ends()[crossing.end].point : curve.narrowest();
    };
    if (!scale_) return place_at(reach.distance);
    // Each round gains as many digits as the scale is constant to over the distance.
    constexpr int rounds = 4;
    Point place = curve.narrowest();
    for (int round = 0; round < rounds; ++round) place = place_at(reach.at(place));
    return place;
  }

  void trace(Crossing first, const Scaled_distance& reach, std::vector<bool>& is_traced,
             Traced_loop& loop) const {
    loop.clear();
    const Point start = place_of(first, reach);
    Point from = start;
    for (Crossing at = first; !is_traced[at.number()];) {
      is_traced[at.number()] = true;
      // The loop goes on in the cell whose rim leaves the distance here, until that rim comes back.
      const Half_edge leaving = {at.edge, 1 - at.end};
      Half_edge returning = Half_edge::numbered(next_[leaving.number()]);
      while (edges_[returning.edge].lowest > reach.distance)
        returning = Half_edge::numbered(next_[returning.number()]);
      at = {returning.edge, returning.side};
      const Point to = at.number() == first.number() ? start : place_of(at, reach);
      add_piece(leaving, returning, {from, to}, reach, loop);
      from = to;
    }
    ensure(from == start, "an offset closes up");
  }

  void add_piece(Half_edge leaving, Half_edge returning, const Segment& ends,
                 const Scaled_distance& reach, Traced_loop& loop) const {
    const Index site = diagram_.edges()[leaving.edge].sites[leaving.side];
    if (diagram_.sites()[site].is_segment()) return loop.push_back({ends.from, 0, site});
    const Point centre = diagram_.sites()[site].source;
    const Point first_way = unit(ends.from - centre);
    double sweep = angle_from(first_way, unit(ends.to - centre));
    // An arc that ends about where it starts is very short, or else nearly the whole circle.
    if (std::abs(sweep) < small_angle) {
      sweep = goes_around(leaving, returning, first_way) ? sweep + full_turn : std::max(sweep, 0.0);
    } else if (sweep < 0) {
      sweep += full_turn;
    }
    loop.push_back({ends.from, sweep, site});

    // The ray that halves a wedge is a border, and meets the arc at this very point.
    const auto ray = wedge_rays_.empty() ? wedge_rays_.end() : wedge_rays_.find(site);
    const double first_part = ray == wedge_rays_.end() ? 0 : angle_from(first_way, ray->second);
    if (!(0 < first_part && first_part < sweep)) return;
    loop.back().sweep = first_part;
    loop.push_back({reach.from(centre, ray->second), sweep - first_part, site});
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
          end != no_index && levels_[end] != HUGE_VAL
              ? diagram_.vertices()[end].point - diagram_.sites()[edge.sites[at.side]].source
              : diagram_.curve(edge).direction() * (at.side == 0 ? 1 : -1);
      if (std::abs(angle_from(way, unit(towards))) > 2 * small_angle) return true;
      at = Half_edge::numbered(next_[at.number()]);
    } while (at.number() != last.number());
    return false;
  }

  const Diagram& diagram_;
  Local_scale scale_;
  /// By vertex: the least distance that reaches it.
  std::vector<double> levels_;
  std::vector<Edge_levels> edges_;
  /// By half-edge: the next one counter-clockwise around its site.
  std::vector<Index> next_;
  /// The points that end no segment, each with the least distance that reaches its cell's rim.
  /// Below that, its offset is a whole circle.
  std::vector<std::pair<Index, double>> lone_points_;
  /// By corner, the direction of the ray that halves its wedge.
  std::unordered_map<Index, Point> wedge_rays_;
};

}  // namespace orthosdg::detail
