#pragma once

#include <orthosdg/diagram/voronoi_diagram.h>

#include <boost/pending/disjoint_sets.hpp>

#include <array>
#include <cmath>
#include <deque>
#include <vector>

namespace orthosdg::detail {

/// A straight piece of the border between two shapes' cells. Both cells get these very points.
struct Border {
  Point from;
  Point to;
  std::array<Index, 2> shapes;  // left, right
};

/// Turns the edges between different shapes into borders in the interior of a box.
class Border_collector {
 public:
  Border_collector(const Diagram& diagram, const Box& box, double tolerance)
      : diagram_(diagram),
        box_(box),
        surroundings_(box.grown(std::max(box.width(), box.height()) / 16)),
        tolerance_(tolerance),
        resolution_(
            std::min(0x1p-38 * magnitude(box), 0x1p-16 * std::min(box.width(), box.height()))) {
    diagram.require_cells();
  }

  std::deque<Border> collect() && {
    settle_vertices();
    for (Index i = 0; i < diagram_.edges().size(); ++i) add_edge(i);
    for (const auto& [site, shapes] : diagram_.shared_walls_) {
      add_border(diagram_.sites()[site].source, diagram_.sites()[site].target, shapes);
    }
    return std::move(borders_);
  }

  /// The shape whose cell holds a point that is on no border.
  static Index shape_at(const Diagram& diagram, Point p) {
    Index nearest = 0;
    double least = HUGE_VAL;
    for (Index i = 0; i < diagram.sites().size(); ++i) {
      const Diagram::Site& site = diagram.sites()[i];
      const Point step = site.target - site.source;
      if (site.is_segment() ? dot(step, p - site.source) < 0 || dot(step, p - site.target) > 0
                            : !has_area(diagram, i))
        continue;
      const double distance = distance_in_cell(diagram.table_, i, p);
      if (distance < least) std::tie(least, nearest) = std::pair(distance, i);
    }
    const Diagram::Site& site = diagram.sites()[nearest];
    for (const auto& [wall, shapes] : diagram.shared_walls_) {
      if (wall == nearest)
        return shapes[cross(site.target - site.source, p - site.source) > 0 ? 0 : 1];
    }
    if (diagram.cell(nearest).empty()) return diagram.origins(nearest)[0].shape;
    const Diagram::Edge& edge = diagram.edges()[diagram.cell(nearest)[0]];
    return edge.shapes[edge.sites[0] == nearest ? 0 : 1];
  }

 private:
  /// Only a point with a cell of its own has one owner; elsewhere its segments are as near.
  static bool has_area(const Diagram& diagram, Index point) {
    std::vector<Point> normals;
    for (const Index i : diagram.cell(point)) {
      if (!diagram.edges()[i].is_primary)
        normals.push_back(diagram.curve(diagram.edges()[i]).direction());
    }
    if (diagram.cell(point).empty()) return diagram.sites().size() == 1;
    return normals.size() < 2 || cross(normals[0], normals[1]) != 0;
  }

  /// Rounding could make the rings cross around an edge shorter than the error of its vertices, so
  /// such vertices are drawn as one. A vertex on a site stays where it is.
  void settle_vertices() {
    const std::vector<Diagram::Vertex>& vertices = diagram_.vertices();
    boost::disjoint_sets_with_storage<> clusters(vertices.size());
    for (const Diagram::Edge& edge : diagram_.edges()) {
      const auto [a, b] = edge.vertices;
      if (a == no_index || b == no_index || vertices[a].clearance == 0 ||
          vertices[b].clearance == 0)
        continue;
      if (magnitude(vertices[a].point - vertices[b].point) <= resolution_) clusters.union_set(a, b);
    }
    places_.resize(vertices.size());
    for (Index v = 0; v < vertices.size(); ++v) places_[v] = vertices[clusters.find_set(v)].point;
  }

  void add_edge(Index index) {
    const Diagram::Edge& edge = diagram_.edges()[index];
    const auto beyond = edge.is_primary ? diagram_.shapes_beyond_point_.end()
                                        : diagram_.shapes_beyond_point_.find(index);
    const std::array<Index, 2> last_shapes =
        beyond == diagram_.shapes_beyond_point_.end() ? edge.shapes : beyond->second;
    if (edge.shapes[0] == edge.shapes[1] && last_shapes[0] == last_shapes[1]) return;
    const auto [first, last] = edge.vertices;
    if (first != no_index && last != no_index && places_[first] == places_[last]) return;
    const Curve curve = diagram_.curve(edge);
    for (const Curve& part : curve.clipped(surroundings_)) {
      Polyline points = part.polyline(tolerance_);
      if (first != no_index && points.front() == curve.source()) points.front() = places_[first];
      if (last != no_index && points.back() == curve.target()) points.back() = places_[last];
      if (edge.is_primary) {
        for (std::size_t i = 1; i < points.size(); ++i)
          add_border(points[i - 1], points[i], edge.shapes);
        continue;
      }
      const Diagram::Site& left = diagram_.sites()[edge.sites[0]];
      const Point site = left.is_segment() ? diagram_.sites()[edge.sites[1]].source : left.source;
      const bool starts_before = dot(site - points[0], curve.direction()) > 0;
      const bool ends_beyond = dot(points[1] - site, curve.direction()) > 0;
      if (starts_before) add_border(points[0], ends_beyond ? site : points[1], edge.shapes);
      if (ends_beyond) add_border(starts_before ? site : points[0], points[1], last_shapes);
    }
  }

  /// Clips side by side. Whether a point is inside then depends on that point alone, so borders
  /// that meet still meet.
  void add_border(Point from, Point to, std::array<Index, 2> shapes) {
    if (shapes[0] == shapes[1]) return;
    for (const auto axis : {&Point::x, &Point::y}) {
      if (!clip(from, to, axis, box_.low.*axis, 1) || !clip(from, to, axis, box_.high.*axis, -1))
        return;
    }
    if (from != to) borders_.push_back({clamped(from, box_), clamped(to, box_), shapes});
  }

  /// False if nothing is left strictly inside this side.
  bool clip(Point& a, Point& b, double Point::*axis, double side, double inwards) const {
    const auto depth = [&](Point& p) {
      if (std::abs(p.*axis - side) <= resolution_) p.*axis = side;
      return (p.*axis - side) * inwards;
    };
    const double depth_a = depth(a);
    const double depth_b = depth(b);
    if (depth_a <= 0 && depth_b <= 0) return false;
    if (depth_a >= 0 && depth_b >= 0) return true;
    Point& outer = depth_a < 0 ? a : b;
    const Point inner = depth_a < 0 ? b : a;
    outer = inner + (outer - inner) * (std::max(depth_a, depth_b) / std::abs(depth_a - depth_b));
    outer.*axis = side;
    return true;
  }

  const Diagram& diagram_;
  Box box_;
  Box surroundings_;
  double tolerance_;
  double resolution_;
  std::vector<Point> places_;
  std::deque<Border> borders_;
};

}  // namespace orthosdg::detail
