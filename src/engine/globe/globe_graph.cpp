#include "engine/globe/globe_graph.h"

#include <orthosdg/geometry/point_sort.h>

#include "engine/globe/far_side.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace orthosdg::detail {
namespace {

/// Takes the arcs of the near side, and then places their nodes and adds the far side.
class Graph_builder {
 public:
  Graph_builder(const Chart& chart, const Diagram& diagram, Globe_part part)
      : chart_(chart), diagram_(diagram) {
    if (part == Globe_part::all) far_.emplace(diagram);
  }

  void reserve(std::size_t near_arcs) {
    graph_.arcs.reserve(near_arcs + (far_ ? 3 * far_->edges().size() : 0));
    ends_.reserve(2 * near_arcs);
    directions_.reserve(near_arcs);
  }

  /// The arc's finite ends are noted for their nodes, which the caller numbers later.
  Globe_arc& add(const Curve& curve, const std::array<Index, 2>& sites,
                 const std::array<Index, 2>& shapes, bool is_primary, bool is_interior) {
    const auto& [source, target] = curve.ends();
    ends_.insert(ends_.end(), {source, target});
    directions_.push_back(curve.direction());
    return graph_.arcs.emplace_back(
        Globe_arc{curve_on(curve.bisector(), sites),
                  {chart_.to_unit_plane(source.parameter), chart_.to_unit_plane(target.parameter)},
                  {no_index, no_index},
                  sites,
                  shapes,
                  is_primary,
                  is_interior});
  }

  /// Gives the ends that are drawn at one point one node, and returns the number of those.
  Index number_nodes_by_place() {
    std::vector<Index> finite;
    for (Index i = 0; i < ends_.size(); ++i) {
      if (std::isfinite(ends_[i].parameter)) finite.push_back(i);
    }
    std::vector<Index> place_of(finite.size());
    Index places = 0;
    std::optional<Point> last;
    for (const Index i : sorted_by_point(static_cast<Index>(finite.size()),
                                         [&](Index k) { return ends_[finite[k]].point; })) {
      if (std::exchange(last, ends_[finite[i]].point) != ends_[finite[i]].point) ++places;
      place_of[i] = places - 1;
    }
    // In the order of the arcs, so that those find their nodes in the cache.
    std::vector<Index> node_at(places, no_index);
    Index count = 0;
    for (Index i = 0; i < finite.size(); ++i) {
      Index& node = node_at[place_of[i]];
      if (node == no_index) node = count++;
      graph_.arcs[finite[i] / 2].nodes[finite[i] % 2] = node;
    }
    return count;
  }

  /// With `cuts_at_wedges`, each arc of the far side has one shape on either side.
  Globe_graph finished(Index near_nodes, bool cuts_at_wedges) && {
    place_near_nodes(near_nodes);
    first_far_node_ = near_nodes;
    if (far_) add_far_nodes();
    for (Index i = 0; i < graph_.arcs.size(); ++i) finish_near_arc(i);
    if (far_) add_far_arcs(cuts_at_wedges);
    return std::move(graph_);
  }

 private:
  Point point_of(Index site) const { return chart_.to_unit_plane(diagram_.sites()[site].source); }

  Index add_node(const Cap& cap) {
    graph_.nodes.push_back(cap);
    return static_cast<Index>(graph_.nodes.size() - 1);
  }

  /// A point if there is one, and whatever the order of the two.
  Segment leading_site(const std::array<Index, 2>& sites) const {
    const auto key = [&](Index i) {
      const Diagram::Site& site = diagram_.sites()[i];
      return std::tuple(site.is_segment(), site.lesser_end(), std::max(site.source, site.target));
    };
    const auto [is_segment, from, to] = std::min(key(sites[0]), key(sites[1]));
    return chart_.to_unit_plane(Segment{from, to});
  }

  Globe_curve curve_on(Bisector bisector, const std::array<Index, 2>& sites) const {
    const Segment site = leading_site(sites);
    bisector.origin = chart_.to_unit_plane(bisector.origin);
    if (bisector.passes_point || (sites[0] == sites[1] && site.from == site.to))
      return Globe_curve::great_circle(site.from, bisector.origin, bisector.direction);
    bisector.bend *= 2 * chart_.radius();
    bisector.clearance_at_origin = chart_.to_unit_plane(bisector.clearance_at_origin);
    return Globe_curve::conic(bisector, site);
  }

  /// Each disc reaches the nearest site of any arc that ends in it, whichever comes first.
  void place_near_nodes(Index count) {
    struct Disc {
      Point centre;
      double radius = HUGE_VAL;
      double power = -HUGE_VAL;
    };
    std::vector<Disc> discs(count);
    for (Index i = 0; i < ends_.size(); ++i) {
      if (!std::isfinite(ends_[i].parameter)) continue;
      const Globe_arc& arc = graph_.arcs[i / 2];
      Disc& disc = discs[arc.nodes[i % 2]];
      disc.centre = chart_.to_unit_plane(ends_[i].point);
      for (const Index site : arc.sites) {
        const auto [from, to] =
            std::minmax(diagram_.sites()[site].source, diagram_.sites()[site].target);
        const Point touch = nearest_on_segment(ends_[i].point, from, to);
        disc.radius = std::min(disc.radius, length(ends_[i].point - touch));
        disc.power = std::max(disc.power, power_of_disc(disc.centre, chart_.to_unit_plane(touch)));
      }
    }
    graph_.nodes.reserve(count);
    for (const auto& [centre, radius, power] : discs) {
      graph_.nodes.push_back(
          radius == HUGE_VAL ? Cap() : cap_of_disc(centre, chart_.to_unit_plane(radius), power));
    }
  }

  void add_far_nodes() {
    const std::vector<Far_side::Corner>& corners = far_->corners();
    for (Index i = 0; i < corners.size(); ++i) {
      place_of_corner_[corners[i].site] = i;
      const Point along = direction_of({corners[i].point, corners[(i + 1) % corners.size()].point});
      add_node(cap_through(point_of(corners[i].site), left_normal(along) * -1, 0));
    }
    for (std::array<Index, 3> triangle : far_->triangles()) {
      // The formula keeps most digits at the corner that faces the longest side.
      const auto facing = [&](Index corner) {
        return length(corners[triangle[(corner + 1) % 3]].point -
                      corners[triangle[(corner + 2) % 3]].point);
      };
      const Index widest =
          std::max({0U, 1U, 2U}, [&](Index a, Index b) { return facing(a) < facing(b); });
      std::rotate(triangle.begin(), triangle.begin() + widest, triangle.end());
      const Point b = chart_.to_unit_plane(corners[triangle[1]].point - corners[triangle[0]].point);
      const Point c = chart_.to_unit_plane(corners[triangle[2]].point - corners[triangle[0]].point);
      const Point outwards = left_normal(b * dot(c, c) - c * dot(b, b)) * -1;
      add_node(cap_through(point_of(corners[triangle[0]].site), unit(outwards),
                           -2 * std::max(0.0, cross(b, c)) / length(outwards)));
    }
  }

  /// For the end of an arc that goes to infinity in this direction.
  Index node_at_infinity(const std::array<Index, 2>& sites, Point way) {
    if (far_ && sites[0] != sites[1]) return first_far_node_ + far_->vertex_beyond(sites);
    if (far_ && place_of_corner_.count(sites[0]) == 0) {
      // The wedge has no angle, and the edges beside it are parallel to its ray.
      const std::vector<Index> beside = nodes_beyond(sites[0]);
      const Vector3 own = cap_through(point_of(sites[0]), way, 0).centre;
      const auto found = std::max_element(beside.begin(), beside.end(), [&](Index a, Index b) {
        return graph_.nodes[a].centre.dot(own) < graph_.nodes[b].centre.dot(own);
      });
      if (found != beside.end()) return *found;
    }
    return add_node(cap_through(leading_site(sites).from, way, 0));
  }

  /// The nodes at which the edges of a point's cell end in infinity.
  std::vector<Index> nodes_beyond(Index site) {
    if (beyond_site_.empty()) {
      for (const auto& [sites, vertices, shapes, is_interior, is_primary] : diagram_.edges()) {
        for (const std::size_t end : {0U, 1U}) {
          if (vertices[end] != no_index) continue;
          const Index vertex = far_->vertex_beyond({sites[1 - end], sites[end]});
          for (const Index own : sites) beyond_site_[own].push_back(first_far_node_ + vertex);
        }
      }
    }
    return beyond_site_[site];
  }

  void finish_near_arc(Index number) {
    Globe_arc& arc = graph_.arcs[number];
    for (const std::size_t end : {0U, 1U}) {
      if (std::isfinite(ends_[std::size_t{2} * number + end].parameter)) continue;
      arc.nodes[end] = node_at_infinity({arc.sites[1 - end], arc.sites[end]},
                                        directions_[number] * (end == 0 ? -1 : 1));
      if (arc.sites[0] == arc.sites[1]) wedge_rays_[arc.sites[0]] = number;
    }
    if (arc.curve.is_great_circle()) measure_angles(arc);
  }

  /// Each side of the sphere has half of a great circle.
  void measure_angles(Globe_arc& arc, bool is_far = false) const {
    for (const std::size_t end : {0U, 1U}) {
      double& angle = arc.parameters[end] = arc.curve.angle_of(graph_.nodes[arc.nodes[end]].centre);
      if (is_far && angle < 0) angle += 2 * M_PI;
    }
    arc.parameters[1] = std::max(arc.parameters[0], arc.parameters[1]);
  }

  /// Where the ray that halves a corner's wedge leaves its cell.
  struct Wedge_exit {
    /// The corner across the edge that it meets, and the weight of cap_through() there.
    Index neighbour = no_index;
    double weight = -HUGE_VAL;
    Point direction;
  };

  /// By corner, for those whose wedge reaches the far side.
  std::unordered_map<Index, Wedge_exit> wedge_exits() const {
    const std::vector<Far_side::Corner>& corners = far_->corners();
    std::unordered_map<Index, Wedge_exit> exits;
    for (const Diagram_notes::Ray& ray : notes_of(diagram_).wedge_rays) {
      const auto found = place_of_corner_.find(ray.corner);
      if (found == place_of_corner_.end()) continue;
      const auto [before, after] = corners[found->second].shapes;
      if (before != after) exits[found->second].direction = ray.direction;
    }
    for (const Far_side::Edge& edge : far_->edges()) {
      for (const std::size_t side : {0U, 1U}) {
        const auto found = exits.find(edge.corners[side]);
        if (found == exits.end()) continue;
        const Index other = edge.corners[1 - side];
        const Point step = chart_.to_unit_plane(corners[other].point - corners[found->first].point);
        Wedge_exit& exit = found->second;
        const double weight = std::min(0.0, 2 * dot(step, exit.direction) / dot(step, step));
        if (weight > exit.weight) exit = {other, weight, exit.direction};
      }
    }
    return exits;
  }

  void add_far_arcs(bool cuts_at_wedges) {
    const std::vector<Far_side::Corner>& corners = far_->corners();
    const std::unordered_map<Index, Wedge_exit> exits = wedge_exits();
    for (const Far_side::Edge& edge : far_->edges()) {
      const Far_side::Corner& left = corners[edge.corners[0]];
      const Far_side::Corner& right = corners[edge.corners[1]];
      const Point middle = chart_.to_unit_plane(left.point * 0.5 + right.point * 0.5);
      Globe_arc arc = {Globe_curve::great_circle(point_of(left.site), middle,
                                                 left_normal(unit(right.point - left.point))),
                       {},
                       {first_far_node_ + edge.vertices[0], first_far_node_ + edge.vertices[1]},
                       {left.site, right.site},
                       {left.shapes[0], right.shapes[1]},
                       true,
                       false};
      measure_angles(arc, true);
      // Around a corner, the far side's edges come in the order of the corners across them.
      boost::container::static_vector<std::pair<Station, std::size_t>, 2> cuts;
      for (const std::size_t side : {0U, 1U}) {
        const Index own = edge.corners[side];
        const auto found = exits.find(own);
        if (found == exits.end()) continue;
        const auto rank = [&](Index other) {
          return (other + corners.size() - own) % corners.size();
        };
        const auto& [neighbour, weight, direction] = found->second;
        if (neighbour != edge.corners[1 - side]) {
          arc.shapes[side] =
              corners[own].shapes[rank(edge.corners[1 - side]) < rank(neighbour) ? 1 : 0];
        } else if (cuts_at_wedges) {
          const Cap cap = cap_through(point_of(corners[own].site), direction, weight);
          const double angle = arc.curve.angle_of(cap.centre);
          cuts.push_back({{angle < 0 ? angle + 2 * M_PI : angle, cap}, side});
        }
      }
      if (cuts.size() == 2 && cuts[1].first.parameter < cuts[0].first.parameter)
        std::swap(cuts[0], cuts[1]);
      for (const auto& [station, side] : cuts) {
        const Index node = add_node(station.cap);
        Globe_arc& before = graph_.arcs.emplace_back(arc);
        before.nodes[1] = arc.nodes[0] = node;
        before.parameters[1] = arc.parameters[0] =
            std::clamp(station.parameter, arc.parameters[0], arc.parameters[1]);
        arc.shapes[side] = corners[edge.corners[side]].shapes[1 - side];
        continue_wedge_ray(arc.sites[side], node);
      }
      graph_.arcs.push_back(arc);
    }
  }

  void continue_wedge_ray(Index corner, Index node) {
    const auto found = wedge_rays_.find(corner);
    ensure(found != wedge_rays_.end(), "a ray parts the two owners of a corner's cell");
    Globe_arc ray = graph_.arcs[found->second];
    ray.nodes = {ray.nodes[1], node};
    measure_angles(ray, true);
    graph_.arcs.push_back(ray);
  }

  const Chart& chart_;
  const Diagram& diagram_;
  std::optional<Far_side> far_;
  Globe_graph graph_;
  /// For the arcs of the near side: two for each, and one for each.
  std::vector<Curve::End> ends_;
  std::vector<Point> directions_;
  Index first_far_node_ = 0;
  // These three are by site.
  std::unordered_map<Index, Index> place_of_corner_;
  /// The arc of the ray that halves its wedge, if that goes to infinity.
  std::unordered_map<Index, Index> wedge_rays_;
  std::unordered_map<Index, std::vector<Index>> beyond_site_;
};

}  // namespace

Globe_graph graph_of_edges(const Chart& chart, const Diagram& diagram,
                           const std::vector<Index>& edges, Globe_part part) {
  Graph_builder builder(chart, diagram, part);
  builder.reserve(edges.size());
  for (const Index number : edges) {
    const Diagram::Edge& edge = diagram.edges()[number];
    builder.add(diagram.curve(edge), edge.sites, edge.shapes, edge.is_primary, edge.is_interior)
        .nodes = edge.vertices;
  }
  return std::move(builder).finished(static_cast<Index>(diagram.vertices().size()), false);
}

Globe_graph graph_of_borders(const Chart& chart, const Diagram& diagram, double resolution,
                             Globe_part part, Visited_edges visited,
                             const std::function<bool(const Curve&)>& is_own) {
  Graph_builder builder(chart, diagram, part);
  // An edge that passes a corner gives two arcs.
  if (visited == Visited_edges::all)
    builder.reserve(diagram.edges().size() + diagram.sites().size());
  Border_arcs(diagram, resolution, visited).visit_all([&](const Border_arc& border) {
    const auto& [curve, shapes, sites, is_interior, is_primary] = border;
    Globe_arc& arc = builder.add(curve, sites, shapes, is_primary, is_interior);
    arc.is_wall = sites[0] == sites[1] && diagram.sites()[sites[0]].is_segment();
    arc.is_own = !is_own || is_own(curve);
  });
  const Index nodes = builder.number_nodes_by_place();
  return std::move(builder).finished(nodes, true);
}

}  // namespace orthosdg::detail
