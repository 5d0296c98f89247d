#pragma once

#include <orthosdg/critical_area/fan_sum.h>
#include <orthosdg/critical_area/window.h>
#include <orthosdg/diagram/nearest_site.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The area between a site and a piece of its cell's rim.
struct Fan {
  Index site;
  Curve rim;
  /// The cell is to the left of the rim.
  bool is_left;
  /// By the side of a segment: it is inside a polygon.
  std::array<bool, 2> is_solid;
};

using Fan_visitor = std::function<void(const Fan&)>;

/// Whether the area inside polygons is wanted.
enum class Solids { counted, ignored };

/// Measures where in a window a defect touches any shape at all.
///
/// The part of a site's cell in the window is the sum of the fans over its outline: pieces of
/// Voronoi edges, and of the window's rim. A piece that faces the site counts negative.
///
/// Which pieces of the rim are whose follows from winding numbers, which change wherever an edge
/// passes the rim. Each cell's outline is then closed however those places are rounded or ordered,
/// so rounding costs no more than the strip that it sweeps.
class Single_cover {
 public:
  Single_cover(const Diagram& diagram, const Window& window, const Defects& defects, Solids solids,
               Fan_visitor on_fan = {})
      : diagram_(diagram),
        solids_(solids),
        on_fan_(std::move(on_fan)),
        window_(window),
        sum_(defects),
        finder_(window.box(), window.frame(),
                std::max(magnitude(window.bounds()), magnitude(table_of(diagram)))),
        is_solid_point_(diagram.sites().size()) {}

  Critical_area total() && {
    for (const Diagram::Edge& edge : diagram_.edges()) {
      const bool is_solid = is_solid_along(edge);
      for (const Index site : edge.sites) is_solid_point_[site] |= std::uint8_t{is_solid};
      const bool has_fans = edge.is_primary && (!is_solid || solids_ == Solids::counted);
      if (has_fans || !is_out_of_the_way(edge)) follow(edge);
    }
    if (!diagram_.sites().empty()) add_rim();
    if (solids_ == Solids::ignored) sum_.forget_solids();
    return sum_.total();
  }

 private:
  /// Where an edge enters or leaves the window, or else a corner of the window.
  struct Stop {
    Window::Rim_point place;
    std::array<Index, 2> sites;
    /// How often a walk along the rim passes here from the left site to the right one.
    int crossings;
  };

  bool is_solid_along(const Diagram::Edge& edge) const {
    return edge.is_primary && edge.is_interior && notes_of(diagram_).has_polygons;
  }

  /// True only if the edge comes near neither the rim nor the probe. Even a parabola stays in the
  /// hull of the discs at its ends.
  bool is_out_of_the_way(const Diagram::Edge& edge) const {
    if (std::max(edge.vertices[0], edge.vertices[1]) == no_index) return false;
    const Diagram::Vertex& from = diagram_.vertices()[edge.vertices[0]];
    const Diagram::Vertex& to = diagram_.vertices()[edge.vertices[1]];
    const Box bounds = box_between(from.point, to.point).grown(from.clearance + to.clearance);
    return window_.plainly_holds(bounds) && !finder_.minds(bounds);
  }

  /// Edges that meet at a vertex agree on whether it is inside. Whatever end of a part is not such
  /// a vertex is joined to the rim, and so is a vertex inside that no part reaches.
  void follow(const Diagram::Edge& edge) {
    const Curve curve = diagram_.curve(edge);
    const auto if_inside = [&](bool is_vertex, Point p) {
      return is_vertex && window_.contains(p) ? std::optional(p) : std::nullopt;
    };
    std::optional<Point> reached = if_inside(curve.has_source(), curve.source());
    const auto go_on_from = [&](std::optional<Point> next) {
      if (reached == next) return;
      if (reached) join_to_rim(*reached, edge.sites, false);
      if (next) join_to_rim(*next, edge.sites, true);
    };
    window_.visit_parts(curve, [&](const Curve& part) {
      go_on_from(part.source());
      finder_.add(part, edge.sites);
      add_edge(edge, part);
      reached = part.target();
    });
    go_on_from(if_inside(curve.has_target(), curve.target()));
  }

  void join_to_rim(Point p, const std::array<Index, 2>& sites, bool enters) {
    const Window::Rim_point place = window_.nearest_on_rim(p);
    stops_.push_back({place, sites, enters ? 1 : -1});
    finder_.add(straight_curve({place.point, 0}, {p, 0}),
                enters ? sites : std::array{sites[1], sites[0]});
  }

  void add_edge(const Diagram::Edge& edge, const Curve& part) {
    if (!edge.is_primary) return;
    const bool is_solid = is_solid_along(edge);
    for (std::size_t side = 0; on_fan_ && !is_solid && side < 2; ++side)
      on_fan_({edge.sites[side], part, side == 0, {false, false}});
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
    sum_.add_straight(site, site.is_segment() ? table_of(diagram_).direction_of(index) : Point(),
                      from, to, is_solid);
  }

  /// Calls visit(from, to, windings) for each piece, starting from those of the first.
  template <class Visitor>
  void walk_rim(Winding_numbers windings, const Visitor& visit) const {
    for (std::size_t i = 0; i < stops_.size(); ++i) {
      windings.cross(stops_[i].sites, stops_[i].crossings);
      const Point to = stops_[(i + 1) % stops_.size()].place.point;
      if (stops_[i].place.point != to) visit(stops_[i].place.point, to, windings);
    }
  }

  /// The numbers at the start of the rim are those that make all outlines wind around the probe as
  /// its exact owner says.
  Winding_numbers first_windings() const {
    const Probe probe = finder_.probe([&](Point p) { return nearest_site(table_of(diagram_), p); });
    Winding_numbers first = finder_.carried_past_curves(probe);
    walk_rim({}, [&](Point from, Point to, const Winding_numbers& gained) {
      if (const int crossing = ray_crossing(probe.place, from, to)) first.add(gained, -crossing);
    });
    return first;
  }

  void add_rim() {
    for (Index side = 0; side < window_.rim().size(); ++side)
      stops_.push_back({{side, 0, window_.rim()[side]}, {}, 0});
    std::sort(stops_.begin(), stops_.end(),
              [](const Stop& a, const Stop& b) { return a.place < b.place; });
    walk_rim(first_windings(), [&](Point from, Point to, const Winding_numbers& windings) {
      for (const auto& [site, winding] : windings) {
        const unsigned sides = notes_of(diagram_).covered_sides[site];
        const std::array<bool, 2> is_solid =
            diagram_.sites()[site].is_segment()
                ? std::array{(sides & 1) != 0, (sides & 2) != 0}
                : std::array<bool, 2>{is_solid_point_[site] != 0, false};
        for (int i = 0; i < std::abs(winding); ++i) {
          winding > 0 ? add_straight(site, from, to, is_solid)
                      : add_straight(site, to, from, is_solid);
          if (on_fan_) on_fan_({site, straight_curve({from, 0}, {to, 0}), winding > 0, is_solid});
        }
      }
    });
  }

  const Diagram& diagram_;
  Solids solids_;
  Fan_visitor on_fan_;
  const Window& window_;
  Fan_sum sum_;
  Probe_finder finder_;
  std::vector<Stop> stops_;
  /// By site: a point whose cell has its area inside a polygon.
  std::vector<std::uint8_t> is_solid_point_;
};

}  // namespace orthosdg::detail
