#pragma once

#include <orthosdg/critical_area/fan_sum.h>
#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/geometry/segment.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace orthosdg::detail {

/// Measures where in a window a defect touches any shape at all.
///
/// The part of a site's cell in the window is the sum of the fans over its rim: pieces of Voronoi
/// edges, and of the window's sides. A side that faces the site counts negative.
class Single_cover {
 public:
  /// The window moves by a hair, so that no edge runs along a side. Tiles that meet nearly always
  /// move alike, and so still meet.
  Single_cover(const Diagram& diagram, const Box& window, const Defects& defects)
      : diagram_(diagram),
        hair_(std::min(std::ldexp(0x1.3c6ef372p-42, std::ilogb(magnitude(window))),
                       0x1p-20 * std::min(window.width(), window.height()))),
        window_{window.low + Point{hair_, 0.7 * hair_}, window.high + Point{hair_, 0.7 * hair_}},
        sum_(defects),
        is_solid_point_(diagram.sites().size()) {}

  Critical_area total() && {
    for (const Diagram::Edge& edge : diagram_.edges())
      Curve_access::visit_parts(diagram_.curve(edge), window_,
                                [&](const Curve& part) { add_edge(edge, part); });
    if (!diagram_.sites().empty()) add_sides();
    return sum_.total();
  }

 private:
  /// A place on the window's rim, which is measured counter-clockwise from its lowest corner.
  struct Stop {
    double place;
    Point point;
    std::array<Index, 2> sites;
  };

  double place_on_rim(Point p) const {
    const Point offset = p - window_.low;
    if (p.y == window_.low.y || p.x == window_.high.x) return offset.x + offset.y;
    return 2 * (window_.width() + window_.height()) - offset.x - offset.y;
  }

  void add_edge(const Diagram::Edge& edge, const Curve& part) {
    for (const Point end : {part.source(), part.target()}) {
      if (end.x == window_.low.x || end.x == window_.high.x || end.y == window_.low.y ||
          end.y == window_.high.y)
        stops_.push_back({place_on_rim(end), end, edge.sites});
    }
    if (!edge.is_primary) return;
    const bool is_solid = edge.is_interior && notes_of(diagram_).has_polygons;
    const Bisector& bisector = Curve_access::bisector(part);
    if (bisector.bend != 0) {
      const auto [from, to] = Curve_access::ends(part);
      return sum_.add_parabola(bisector.clearance_at_origin, from.parameter, to.parameter,
                               is_solid);
    }
    add_straight(edge.sites[0], part.source(), part.target(), {is_solid, is_solid});
    add_straight(edge.sites[1], part.target(), part.source(), {is_solid, is_solid});
  }

  /// The cell is on the left of the piece. `is_solid` goes by the side of a segment.
  void add_straight(Index index, Point from, Point to, const std::array<bool, 2>& is_solid) {
    const Diagram::Site& site = diagram_.sites()[index];
    if (!site.is_segment()) {
      const Point way = unit(to - from);
      const double start = dot(way, from - site.source);
      const double height = cross(from - site.source, way);
      const double size = length(to - from);
      return is_solid[0] ? sum_.add_solid(height * size / 2)
                         : sum_.add_triangle(height, start, start + size);
    }
    const Point along = table_of(diagram_).direction_of(index);
    const auto add = [&](double first, double second, double run) {
      const bool is_left = first + second > 0;
      if (is_solid[is_left ? 0 : 1]) return sum_.add_solid(-run * (first + second) / 2);
      sum_.add_trapezoid(std::abs(first), std::abs(second), is_left ? -run : run);
    };
    const double first = cross(along, from - site.source);
    const double second = cross(along, to - site.source);
    const double run = dot(along, to - from);
    if (first * second >= 0) return add(first, second, run);
    add(first, 0, run * first / (first - second));
    add(0, second, run * second / (second - first));
  }

  void add_sides() {
    for (const Diagram::Edge& edge : diagram_.edges()) {
      if (!edge.is_primary || !edge.is_interior || !notes_of(diagram_).has_polygons) continue;
      for (const Index site : edge.sites) is_solid_point_[site] = true;
    }
    const auto by_place = [](const Stop& a, const Stop& b) { return a.place < b.place; };
    std::sort(stops_.begin(), stops_.end(), by_place);
    std::vector<Stop> path = stops_;
    for (const Point corner : corners_of(window_))
      path.push_back({place_on_rim(corner), corner, {}});
    std::sort(path.begin(), path.end(), by_place);
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Point from = path[i].point;
      const Point to = path[(i + 1) % path.size()].point;
      if (from == to) continue;
      const Index site = site_at(from * 0.5 + to * 0.5, path[i].place);
      const unsigned sides = notes_of(diagram_).covered_sides[site];
      add_straight(site, from, to,
                   diagram_.sites()[site].is_segment()
                       ? std::array{(sides & 1) != 0, (sides & 2) != 0}
                       : std::array<bool, 2>{is_solid_point_[site], false});
    }
  }

  /// Edges may meet the rim at one place and in any order, so the sites of all those that came last
  /// are tried.
  Index site_at(Point p, double place_before) const {
    Index nearest = no_index;
    double least = HUGE_VAL;
    const auto try_site = [&](Index index) {
      const Diagram::Site& site = diagram_.sites()[index];
      const Point foot = nearest_on_segment(p, site.source, site.target);
      const bool is_at_end = site.is_segment() && (foot == site.source || foot == site.target);
      // An end is never nearer than the inside of its segment, though rounding may say so.
      const double distance = length(p - foot) + (site.is_segment() && !is_at_end ? 0 : hair_ / 16);
      if (!(distance < least)) return;
      least = distance;
      nearest = is_at_end ? site.ends[foot == site.source ? 0 : 1] : index;
    };
    for (Index site = 0; stops_.empty() && site < diagram_.sites().size(); ++site) try_site(site);
    const auto after = static_cast<std::size_t>(
        std::partition_point(stops_.begin(), stops_.end(),
                             [&](const Stop& s) { return s.place <= place_before; }) -
        stops_.begin());
    const auto stop_back = [&](std::size_t steps) -> const Stop& {
      return stops_[(after + stops_.size() - steps) % stops_.size()];
    };
    for (std::size_t steps = 0; steps <= stops_.size() && !stops_.empty(); ++steps) {
      if (steps > 2 && length(stop_back(steps).point - stop_back(1).point) > 256 * hair_) break;
      for (const Index site : stop_back(steps).sites) try_site(site);
    }
    return nearest;
  }

  const Diagram& diagram_;
  double hair_;
  Box window_;
  Fan_sum sum_;
  std::vector<Stop> stops_;
  /// By site: a point whose cell has its area inside a polygon.
  std::vector<bool> is_solid_point_;
};

}  // namespace orthosdg::detail
