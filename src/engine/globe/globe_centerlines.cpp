// Centre lines on the globe. The library prunes and joins them, from true radii and lengths.
#include <orthosdg/impl/centerline/connected_lines.h>

#include "engine/globe/map_lines.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthosdg::detail {
namespace {

/// A surface for centerlines_on(). Points are in degrees, and lengths in metres.
class Globe_axis {
 public:
  Globe_axis(const Job_context& job, const Diagram& diagram, const std::vector<Index>& axis)
      : globe_(globe_of(job)),
        chart_(globe_.chart()),
        diagram_(diagram),
        tolerance_(globe_.tolerance_for(globe_.tolerance())) {
    const Globe_graph graph = graph_of_edges(chart_, diagram, axis, shown_part(job));
    // An inner axis is pruned as a whole, also where the box does not show it.
    Arc_flattener flattener(job, graph, tolerance_,
                            job.options.outside ? globe_.user_box() : whole_globe);
    node_of_.assign(graph.nodes.size(), no_index);
    const double least_radius =
        job.options.through ? 0 : job.options.min_width.value_or(0) / 2 / chart_.radius();
    for (Index i = 0; i < graph.arcs.size(); ++i) {
      const Globe_arc& arc = graph.arcs[i];
      const auto add = [&](const Station& from, const Station& to) {
        const Map_line line = flattener.line_of(arc, from, to, true);
        const Index edge = i < axis.size() ? axis[i] : no_index;
        if (!job.options.outside) return add_link(graph, arc, edge, line, line);
        for (const Map_line& part :
             parts_in_box(globe_, line, clearance_beside(chart_, diagram, arc)))
          add_link(graph, arc, edge, line, part);
      };
      const auto shortfall = [&](const Station& at) { return least_radius - at.cap.radius; };
      least_radius == 0 ? add(graph.end_of(arc, 0), graph.end_of(arc, 1))
                        : visit_where_negative(arc.curve, graph.end_of(arc, 0),
                                               graph.end_of(arc, 1), shortfall, add);
    }
    skeleton_.list_links();
    skeleton_.distance = [this](Point a, Point b) {
      return chart_.radius() * arc_between(chart_.place_of(a), chart_.place_of(b));
    };
    if (job.options.extend)
      extender_.emplace(diagram,
                        [this](const Segment& outline) { return globe_.straying_of(outline); });
  }

  Globe_axis(const Globe_axis&) = delete;
  Globe_axis& operator=(const Globe_axis&) = delete;

  const Diagram& diagram() const { return diagram_; }
  const Skeleton& skeleton() const { return skeleton_; }

  void add_inner_points(Index link, Index from, Axis_path& path) const {
    const bool is_forward = skeleton_.links[link].nodes[0] == from;
    const std::size_t first = first_inner_[link];
    const std::size_t last = first_inner_[link + 1];
    for (std::size_t i = first; i < last; ++i) {
      const std::size_t own = is_forward ? i : first + last - 1 - i;
      append(path, inner_.points[own], inner_.radii[own]);
    }
  }

  /// It is found on the chart, from the path's last stretch.
  std::optional<Point> tip_beyond(Axis_path& path) const {
    Axis_path tail;
    for (std::size_t i = path.points.size(); i-- > 0;) {
      const Point p = chart_.from_degrees(path.points[i]);
      append(tail, p, path.radii[i] * chart_.scale_at(p));
      if (tail.points.size() > 1 && length(p - tail.points[0]) >= tail.radii[0]) break;
    }
    reverse(tail);
    if (path.radii.back() == 0) {
      extender_.value().keep_inside(tail);
      path.points.back() = chart_.to_degrees(tail.points.back());
    }
    const std::optional<Point> tip = extender_.value().beyond(tail);
    return tip ? std::optional(chart_.to_degrees(*tip)) : std::nullopt;
  }

  Axis_path simplified(const Axis_path& path, double tolerance) const {
    return detail::simplified(path, tolerance, [&](Point p, Point from, Point to) {
      return gap_to_chord(p, {from, to}) * chart_.radius();
    });
  }

  void extend_to(Axis_path& path, Point tip, bool /*drops_straight*/) const {
    go_to(path, tip, 0, Straight_in::chart);
  }

  Point in_diagram(Point drawn) const { return chart_.from_degrees(drawn); }
  double doubt_of(const Segment& outline) const { return globe_.straying_of(outline); }

  void run_to(Axis_path& path, Point end, double radius) const {
    go_to(path, end, radius, Straight_in::chart);
  }

  static Point on_link(Index /*link*/, const Segment& chord, double share) {
    const auto [from, to] = Map_chord(chord.from, chord.to).shifted(0);
    const Point point = from + (to - from) * share;
    return {std::remainder(point.x, 360), point.y};
  }

  /// The same line on the chart.
  Axis_path on_chart(const Axis_path& path) const {
    Axis_path dense = {{path.points[0]}, {path.radii[0]}};
    for (std::size_t i = 1; i < path.points.size(); ++i)
      go_to(dense, path.points[i], path.radii[i], Straight_in::degrees);
    for (Point& p : dense.points) p = chart_.from_degrees(p);
    return dense;
  }

  /// At a point of the chart. Few lines need it, so the search is prepared at the first call.
  double radius_at(Point p) const {
    if (!sites_) sites_.emplace(chart_, diagram_);
    return sites_->distance(p);
  }

 private:
  enum class Straight_in : std::uint8_t { chart, degrees };

  /// `part` is what the box leaves of `line`.
  void add_link(const Globe_graph& graph, const Globe_arc& arc, Index edge, const Map_line& line,
                const Map_line& part) {
    const auto node_at = [&](const Map_station& station, const Map_station& uncut, Index vertex) {
      const auto fresh = static_cast<Index>(skeleton_.nodes.size());
      const bool is_exit = !(station.cap.centre == uncut.cap.centre);
      const bool is_vertex = station.cap.centre == graph.nodes[vertex].centre;
      if (is_vertex && node_of_[vertex] != no_index) return node_of_[vertex];
      skeleton_.nodes.push_back({station.degrees, station.cap.radius * chart_.radius(),
                                 is_exit && !is_vertex, !is_exit && !is_vertex});
      // Each tip on the outline has a node of its own, so polygons that touch there stay apart.
      if (is_vertex && station.cap.radius > 0) node_of_[vertex] = fresh;
      return fresh;
    };
    double size = 0;
    double waist = part[0].cap.radius;
    for (std::size_t i = 1; i < part.size(); ++i) {
      size += arc_between(part[i - 1].cap.centre, part[i].cap.centre);
      waist = std::min(waist, part[i].cap.radius);
      if (i + 1 < part.size())
        append(inner_, part[i].degrees, part[i].cap.radius * chart_.radius());
    }
    first_inner_.push_back(inner_.points.size());
    skeleton_.links.push_back({{node_at(part.front(), line.front(), arc.nodes[0]),
                                node_at(part.back(), line.back(), arc.nodes[1])},
                               edge,
                               size * chart_.radius(),
                               waist * chart_.radius(),
                               arc.sites});
  }

  /// Adds a point, and before it as many as it takes for chords to be straight on both maps.
  void go_to(Axis_path& path, Point end, double radius, Straight_in map) const {
    const Map_chord chord(path.points.back(), end);
    const auto [from, to] = chord.shifted(0);
    const Point on_chart = chart_.from_degrees(from) * 0.5 + chart_.from_degrees(to) * 0.5;
    const Point off_chord = chart_.to_degrees(on_chart);
    const auto [least, most] =
        std::minmax({path.radii.back() / chart_.radius(), radius / chart_.radius()});
    if (gap_to_chord(off_chord, chord) > tolerance_.at(least, std::max(least, most / 4))) {
      const Point halfway = from * 0.5 + to * 0.5;
      const Point middle =
          map == Straight_in::chart ? off_chord : Point{std::remainder(halfway.x, 360), halfway.y};
      if (middle != path.points.back() && middle != end) {
        go_to(path, middle, radius_at(chart_.from_degrees(middle)), map);
        return go_to(path, end, radius, map);
      }
    }
    append(path, end, radius);
  }

  const Globe& globe_;
  const Chart& chart_;
  const Diagram& diagram_;
  Globe_tolerance tolerance_;
  Skeleton skeleton_;
  /// By node of the graph.
  std::vector<Index> node_of_;
  /// The points between the ends of all links, and by link where its own start.
  Axis_path inner_;
  std::vector<std::size_t> first_inner_ = {0};
  std::optional<End_extender> extender_;
  mutable std::optional<Brute_force> sites_;
};

/// The shapes of the chart in degrees, where their edges are straight. Nothing if that tears one.
std::optional<std::vector<Shape>> untorn_in_degrees(const Globe& globe, std::vector<Shape> shapes) {
  bool is_torn = false;
  for (Shape& shape : shapes) {
    visit_points(shape, [&](Point& p) { p = globe.to_user(p); });
    visit_paths(shape, [&](Range<Point> path, Path_role role) {
      visit_segments(path, role, [&](Point from, Point to) {
        // At a pole, the way back from the chart has lost the longitude.
        constexpr double farthest_latitude = 89.99;
        is_torn = is_torn || !(std::abs(to.x - from.x) < 180 && std::abs(to.y) < farthest_latitude);
      });
    });
  }
  return is_torn ? std::nullopt : std::optional(std::move(shapes));
}

/// Gives each shape its part of the lines. That is done in degrees if it can be, so that each
/// covers its part as it is written, and else on the chart.
std::vector<Centerline> shared_on_globe(const Globe& globe, const Globe_axis& surface,
                                        std::vector<Centerline> lines,
                                        const std::vector<Shape>& sharers,
                                        const std::vector<Through_point>* through) {
  const Chart& chart = globe.chart();
  const auto visit_all_paths = [&](const auto& visit) {
    for (Centerline& line : lines) std::for_each(line.paths.begin(), line.paths.end(), visit);
  };
  const auto move_all = [&](const auto& move) {
    visit_all_paths([&](Axis_path& path) {
      std::transform(path.points.begin(), path.points.end(), path.points.begin(), move);
    });
  };
  if (const std::optional<std::vector<Shape>> shapes = untorn_in_degrees(globe, sharers)) {
    constexpr double lost_in_projecting = 1e-12;
    move_all(globe.unwrapping());
    lines = shared_lines(
        lines, *shapes, [&](Point p, double) { return surface.radius_at(chart.from_degrees(p)); },
        places_of(through, globe.unwrapping()), [](const Segment&) { return lost_in_projecting; });
    move_all([](Point p) { return Point{std::remainder(p.x, 360), p.y}; });
    return lines;
  }
  visit_all_paths([&](Axis_path& path) { path = surface.on_chart(path); });
  lines = shared_lines(
      lines, sharers, [&](Point p, double /*least*/) { return surface.radius_at(p); },
      places_of(through, [&](Point p) { return chart.from_degrees(p); }));
  move_all([&](Point p) { return chart.to_degrees(p); });
  return lines;
}

}  // namespace

std::vector<io::Drawn_centerline> Globe_drawer::centerlines(
    const Job_context& job, const Diagram& diagram, std::vector<Index> axis,
    const std::vector<Shape>* sharers, std::vector<Through_point>* through) const {
  const Globe& globe = globe_of(job);
  const Chart& chart = globe.chart();
  const Globe_axis surface(job, diagram, sorted_by_place(diagram, std::move(axis)));
  std::vector<Centerline> lines = centerlines_on(surface, centerline_options(job), through);
  if (sharers != nullptr)
    lines = shared_on_globe(globe, surface, std::move(lines), *sharers, through);
  const Clearance_at clearance_at = [&](Vector3 place) {
    return surface.radius_at(chart.projected(place)) / chart.radius();
  };
  std::vector<io::Drawn_centerline> drawn;
  for (const Centerline& line : lines) {
    drawn.push_back({line.shape, {}, 0});
    for (const Axis_path& path : line.paths) {
      Map_line all;
      for (std::size_t i = 0; i < path.points.size(); ++i) {
        all.push_back({{0, {{}, path.radii[i] / chart.radius()}}, path.points[i]});
      }
      for (const Map_line& part : shown_parts(globe, all, clearance_at)) {
        const Axis_path& shown = drawn.back().paths.emplace_back(path_of(part, chart.radius()));
        drawn.back().length += length_on_globe(shown.points, globe.statistics().body);
      }
    }
  }
  return drawn;
}

}  // namespace orthosdg::detail
