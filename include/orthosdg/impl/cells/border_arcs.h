// The borders between the cells of different shapes, as curves.
//
// They are of three kinds: Voronoi edges or parts of them, segments that have a different shape on
// each side, and the rays that halve wedges (site_owners.h). Arcs that meet are given the very same
// point there, so each shape's borders close up exactly (docs/ownership.md).
#pragma once

#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <numeric>
#include <vector>

namespace orthosdg::detail {

/// A curve with one shape all along its left and another along its right.
struct Border_arc {
  Curve curve;
  std::array<Index, 2> shapes;
  /// The nearest site on each side.
  std::array<Index, 2> sites;
  /// It lies on a Voronoi edge that is interior.
  bool is_interior = false;
  /// Of that edge. A ray or a shared segment is not.
  bool is_primary = false;
};

/// With `all`, the edges within one shape's cell are visited too.
enum class Visited_edges : std::uint8_t { borders, all };

class Border_arcs {
 public:
  /// Vertices that an edge shorter than the resolution joins are drawn as one.
  Border_arcs(const Diagram& diagram, double resolution,
              Visited_edges visited = Visited_edges::borders)
      : diagram_(diagram),
        notes_(notes_of(diagram)),
        resolution_(resolution),
        visits_all_(visited == Visited_edges::all),
        clusters_(diagram.vertices().size()) {
    const std::vector<Diagram::Vertex>& vertices = diagram.vertices();
    std::vector<Index> joined;
    for (const Diagram::Edge& edge : diagram.edges()) {
      const auto [a, b] = edge.vertices;
      // A vertex on a site stays where it is.
      if (a != no_index && b != no_index && vertices[a].clearance != 0 &&
          vertices[b].clearance != 0 && are_close(vertices[a], vertices[b])) {
        clusters_.join(a, b);
        joined.insert(joined.end(), {a, b});
      }
    }
    if (joined.empty()) return;
    least_.resize(vertices.size());
    std::iota(least_.begin(), least_.end(), 0);
    for (const Index vertex : joined) {
      Index& least = least_[clusters_.find(vertex)];
      if (vertices[vertex].point < vertices[least].point) least = vertex;
    }
  }

  /// Calls visit(Border_arc) for each. The rays come first, since they cut the edges that they end
  /// on.
  template <class Visitor>
  void visit_all(const Visitor& visit) && {
    std::move(*this).visit_all(visit,
                               [](const Segment&, const std::array<Index, 2>&) { return false; });
  }

  /// The same for a caller who mostly needs no more of a straight edge than its ends. It is first
  /// offered to takes(segment, shapes), and gets a curve only if that returns false.
  template <class Visitor, class Takes>
  void visit_all(const Visitor& visit, const Takes& takes) && {
    // Two rays that meet take the point of the first, which must not depend on the graph's order.
    std::vector<Diagram_notes::Ray> rays = notes_.wedge_rays;
    std::sort(rays.begin(), rays.end(),
              [&](const Diagram_notes::Ray& a, const Diagram_notes::Ray& b) {
                return diagram_.sites()[a.corner].source < diagram_.sites()[b.corner].source;
              });
    for (const Diagram_notes::Ray& ray : rays) visit_ray(ray, visit);
    for (Index i = 0; i < diagram_.edges().size(); ++i) visit_edge(i, visit, takes);
    for (const auto& [segment, shapes] : notes_.shared_segments) {
      const Diagram::Site& site = diagram_.sites()[segment];
      if (site.source == site.target) continue;
      const auto [from, to] = std::minmax(site.source, site.target);
      visit(Border_arc{straight_curve({from, 0}, {to, 0}),
                       from == site.source ? shapes : std::array{shapes[1], shapes[0]},
                       {segment, segment}});
    }
  }

 private:
  /// A point at which an arc starts or ends, and where that is drawn. Only the end of a curve moves
  /// to the drawn point: on the steep arm of a parabola, moving its parameter too would move it
  /// far.
  struct Stop {
    Diagram::Vertex place;
    Point drawn;
    Index vertex = no_index;
  };

  /// Where a ray meets an edge, and changes the owner on one of its sides.
  struct Meeting {
    Stop stop;
    std::size_t side;
  };

  bool are_close(const Diagram::Vertex& a, const Diagram::Vertex& b) const {
    return magnitude(a.point - b.point) <= resolution_;
  }

  /// The stop at a Voronoi vertex, or nothing at infinity.
  std::optional<Stop> stop_at(Index vertex) {
    if (vertex == no_index) return std::nullopt;
    return Stop{diagram_.vertices()[vertex],
                diagram_.vertices()[least_.empty() ? vertex : least_[clusters_.find(vertex)]].point,
                vertex};
  }

  /// The point of the ray that is as far from the edge's other site as from the corner.
  Diagram::Vertex meeting_point(const Diagram_notes::Ray& ray, Index other) const {
    const Point corner = diagram_.sites()[ray.corner].source;
    const Point offset = diagram_.sites()[other].lesser_end() - corner;
    double run = length(offset) / (2 * dot(ray.direction, unit(offset)));
    if (diagram_.sites()[other].is_segment()) {
      const Point along = table_of(diagram_).direction_of(other);
      const double height = height_above(table_of(diagram_), other, corner);
      // These are the cosine and sine of the angle between the ray and the way to the line.
      const double cosine = cross(along, ray.direction) * (height > 0 ? -1 : 1);
      const double sine = dot(along, ray.direction);
      // Where 1 + cosine would cancel, it is taken as sine² / (1 − cosine).
      run = std::abs(height) / (cosine >= 0 ? 1 + cosine : sine * sine / (1 - cosine));
    }
    return {corner + ray.direction * run, run};
  }

  /// Where the ray ends, or nothing if it never does. An end on an edge is noted in meetings_.
  std::optional<Stop> end_of(const Diagram_notes::Ray& ray) {
    if (ray.edge == no_index) return stop_at(ray.vertex);
    const Diagram::Edge& edge = diagram_.edges()[ray.edge];
    const std::size_t side = edge.sites[0] == ray.corner ? 0 : 1;
    const Diagram::Vertex place = meeting_point(ray, edge.sites[1 - side]);
    Stop stop = {place, place.point};
    const std::array<std::optional<Stop>, 2> ends = {stop_at(edge.vertices[0]),
                                                     stop_at(edge.vertices[1])};
    // The clearance along an edge is greatest at an end. Beyond that, rounding has gone astray.
    const bool is_bounded = ends[0] && ends[1];
    constexpr double nearly_infinite = 1e300;
    const double limit =
        is_bounded ? std::max(ends[0]->place.clearance, ends[1]->place.clearance) : nearly_infinite;
    if (!(place.clearance >= 0 && place.clearance <= limit)) {
      if (!is_bounded) return std::nullopt;
      stop = *ends[ends[0]->place.clearance == limit ? 0 : 1];
    }
    auto& meetings = meetings_[ray.edge];
    ORTHOSDG_ASSERT(meetings.size() < 2);
    const auto other = meetings.empty() ? std::nullopt : std::optional(meetings[0].stop);
    for (const std::optional<Stop>& nearby : {other, ends[0], ends[1]}) {
      if (nearby && are_close(stop.place, nearby->place)) stop.drawn = nearby->drawn;
    }
    meetings.push_back({stop, side});
    return stop;
  }

  template <class Visitor>
  void visit_ray(const Diagram_notes::Ray& ray, const Visitor& visit) {
    const Point corner = diagram_.sites()[ray.corner].source;
    const std::optional<Stop> end = end_of(ray);
    if (end && end->drawn == corner) return;
    const Curve curve({corner, ray.direction, 0, 0, 1, false}, {0, corner},
                      {end ? end->place.clearance : HUGE_VAL, end ? end->drawn : Point()});
    visit(Border_arc{curve, ray.shapes, {ray.corner, ray.corner}});
  }

  Curve curve_between(const Diagram::Edge& edge, const std::optional<Stop>& from,
                      const std::optional<Stop>& to) const {
    const auto end = [](const std::optional<Stop>& stop) {
      return stop ? Edge_end{&stop->place, stop->vertex} : Edge_end{nullptr, no_index};
    };
    const Curve curve =
        edge_curve(table_of(diagram_), edge.sites[0], edge.sites[1], end(from), end(to));
    auto [source, target] = curve.ends();
    if (from) source.point = from->drawn;
    if (to) target.point = to->drawn;
    return {curve.bisector(), source, target};
  }

  /// Walks an edge from its source, and visits each stretch that has different shapes on its two
  /// sides.
  template <class Visitor, class Takes>
  void visit_edge(Index index, const Visitor& visit, const Takes& takes) {
    const Diagram::Edge& edge = diagram_.edges()[index];
    const std::array<Index, 2> last_shapes = notes_.shapes_at_target(index, edge.shapes);
    if (edge.shapes[0] == edge.shapes[1] && last_shapes == edge.shapes && !visits_all_) return;
    std::array<Index, 2> shapes = edge.shapes;
    std::optional<Stop> from = stop_at(edge.vertices[0]);
    const bool is_straight = !edge.is_primary || diagram_.sites()[edge.sites[0]].is_segment() ==
                                                     diagram_.sites()[edge.sites[1]].is_segment();
    const auto go_to = [&](const std::optional<Stop>& to) {
      const bool is_wanted = shapes[0] != shapes[1] || visits_all_;
      if (is_wanted &&
          !(is_straight && from && to && takes(Segment{from->drawn, to->drawn}, shapes))) {
        const Curve curve = curve_between(edge, from, to);
        if (has_length(curve))
          visit(Border_arc{curve, shapes, edge.sites, edge.is_interior, edge.is_primary});
      }
      from = to;
    };
    if (!edge.is_primary) {
      // The edge between a segment and its endpoint passes that point, or ends there.
      const bool has_point_left = !diagram_.sites()[edge.sites[0]].is_segment();
      const Point point = diagram_.sites()[edge.sites[has_point_left ? 0 : 1]].source;
      go_to(Stop{{point, 0}, point});
      shapes = last_shapes;
    } else if (const auto found = meetings_.find(index); found != meetings_.end()) {
      auto& meetings = found->second;
      const Point way = diagram_.curve(edge).direction();
      if (dot(way, meetings.back().stop.place.point - meetings.front().stop.place.point) < 0)
        std::swap(meetings.front(), meetings.back());
      for (const Meeting& meeting : meetings) {
        go_to(meeting.stop);
        shapes[meeting.side] = last_shapes[meeting.side];
      }
    }
    go_to(stop_at(edge.vertices[1]));
  }

  const Diagram& diagram_;
  const Diagram_notes& notes_;
  double resolution_;
  bool visits_all_;
  Disjoint_sets clusters_;
  /// By the root of a cluster: its least vertex, at which all are drawn. Empty if each vertex is
  /// alone.
  std::vector<Index> least_;
  /// By edge. Each of its two sites sends at most one ray.
  std::map<Index, boost::container::static_vector<Meeting, 2>> meetings_;
};

}  // namespace orthosdg::detail
