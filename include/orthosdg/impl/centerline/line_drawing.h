// From the edges of a medial axis to centre lines: prune, join, extend and simplify.
#pragma once

#include <orthosdg/centerline.h>
#include <orthosdg/geometry/disjoint_sets.h>
#include <orthosdg/geometry/point_sort.h>
#include <orthosdg/impl/centerline/clearance_finder.h>
#include <orthosdg/impl/centerline/end_extender.h>
#include <orthosdg/impl/centerline/main_path.h>
#include <orthosdg/impl/centerline/path_joiner.h>
#include <orthosdg/impl/centerline/pruner.h>
#include <orthosdg/impl/centerline/simplification.h>
#include <orthosdg/impl/centerline/through_network.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Nearer to an end of its edge than this share of the radius, a waist has that end's radius to 12
/// digits, and needs no point of its own.
inline constexpr double least_waist_margin = 0x1p-20;

/// The edges in the order of their sources, and then of their targets. That order does not depend
/// on how the graph was built.
inline std::vector<Index> sorted_by_place(const Diagram& diagram, std::vector<Index> edges) {
  const auto end_of = [&](Index edge, std::size_t end) {
    const Index vertex = diagram.edges()[edge].vertices[end];
    return vertex == no_index ? Point{HUGE_VAL, 0} : diagram.vertices()[vertex].point;
  };
  std::vector<Segment> ends(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i)
    ends[i] = {end_of(edges[i], 0), end_of(edges[i], 1)};
  std::vector<Index> order =
      sorted_by_point(static_cast<Index>(edges.size()), [&](Index i) { return ends[i].from; });
  for (auto first = order.begin(); first != order.end();) {
    const auto last = std::find_if(first + 1, order.end(),
                                   [&](Index i) { return ends[i].from != ends[*first].from; });
    std::sort(first, last, [&](Index a, Index b) { return ends[a].to < ends[b].to; });
    first = last;
  }
  for (Index& place : order) place = edges[place];
  return order;
}

/// A medial axis in the plane. Other surfaces have the same members.
class Plane_axis {
 public:
  /// Ties fall by the order of the edges, so they are first sorted by place.
  Plane_axis(const Diagram& diagram, std::vector<Index> axis, double tolerance,
             const Centerline_options& options, const Outline_doubt& outline_error = {},
             const Skeleton::For_each& for_each = {})
      : diagram_(diagram),
        skeleton_(diagram, sorted_by_place(diagram, std::move(axis)), options.outside,
                  options.through ? 0 : options.min_width.value_or(0) / 2, for_each),
        tolerance_(tolerance),
        radii_(diagram) {
    if (options.extend) extender_.emplace(diagram, outline_error);
  }

  const Diagram& diagram() const { return diagram_; }
  const Skeleton& skeleton() const { return skeleton_; }

  /// Adds the points between a link's ends. Its narrowest point is among them, so the radius is
  /// monotone from each point to the next.
  void add_inner_points(Index link, Index from, Axis_path& path) const {
    const Curve curve = skeleton_.curve(diagram_, link);
    if (curve.kind() != Curve_kind::parabola) {
      const Point waist = curve.narrowest();
      const double margin =
          std::min(length(waist - curve.source()), length(waist - curve.target()));
      if (margin > least_waist_margin * curve.clearance()) append(path, waist, curve.clearance());
      return;
    }
    Polyline points = curve.polyline(tolerance_);
    if (skeleton_.links[link].nodes[0] != from) std::reverse(points.begin(), points.end());
    for (std::size_t i = 1; i + 1 < points.size(); ++i)
      append(path, points[i], curve.clearance_at(points[i]));
  }

  /// See End_extender::beyond(). A path that ends on the outline is kept inside that.
  std::optional<Point> tip_beyond(Axis_path& path) const {
    extender_.value().keep_inside(path);
    return extender_.value().beyond(path);
  }

  static Axis_path simplified(const Axis_path& path, double tolerance) {
    return detail::simplified(path, tolerance);
  }

  /// Adds a last point on the outline. With `drops_straight`, the old end goes if it lies exactly
  /// on the way there.
  static void extend_to(Axis_path& path, Point tip, bool drops_straight) {
    const std::size_t size = path.points.size();
    if (drops_straight && turn(path.points[size - 2], path.points.back(), tip) == ZERO) {
      path.points.pop_back();
      path.radii.pop_back();
    }
    append(path, tip, 0);
  }

  // The rest is for Centerline_options::through.

  /// A point of a path, in the diagram's coordinates.
  static Point in_diagram(Point drawn) { return drawn; }
  /// How far the user's own outline may be from this piece of the diagram's, beyond rounding.
  static double doubt_of(const Segment& /*outline*/) { return 0; }
  /// At a point in the diagram's coordinates.
  double radius_at(Point p) const { return radii_.at(p); }
  static void run_to(Axis_path& path, Point end, double radius) { append(path, end, radius); }

  /// The point of a link that stands for this share of one of its chords.
  Point on_link(Index link, const Segment& chord, double share) const {
    const Point point = chord.from + (chord.to - chord.from) * share;
    const Curve curve = skeleton_.curve(diagram_, link);
    if (curve.kind() != Curve_kind::parabola) return point;
    const Point on_arc = curve.bisector().at(curve.bisector().parameter(point));
    // On a steep arm, the way along the parabola's axis is long.
    return length(on_arc - point) <= length(chord.to - chord.from) ? on_arc : point;
  }

 private:
  const Diagram& diagram_;
  Skeleton skeleton_;
  double tolerance_;
  std::optional<End_extender> extender_;
  mutable Clearance_finder radii_;
};

/// For a diagram in the plane.
inline std::vector<Through_point> through_points_of(const Centerline_options& options) {
  std::vector<Through_point> points;
  for (const Point p : options.through.value_or(std::vector<Point>())) points.push_back({p, p});
  return points;
}

/// Joins the kept links of the network, which is the surface itself or one made of it.
template <class Surface, class Network>
std::vector<Centerline> lines_of_links(const Surface& surface, const Network& network,
                                       std::vector<bool> is_kept,
                                       const Centerline_options& options) {
  const Diagram& diagram = surface.diagram();
  const Skeleton& skeleton = network.skeleton();
  // Paths are grouped by their shape or, where they have none, by connected part.
  const bool has_shapes = !options.outside && notes_of(diagram).has_polygons;
  Disjoint_sets parts(has_shapes ? 0 : skeleton.nodes.size());
  for (Index link = 0; link < skeleton.links.size() && !has_shapes; ++link) {
    if (is_kept[link]) parts.join(skeleton.links[link].nodes[0], skeleton.links[link].nodes[1]);
  }
  std::map<Index, std::vector<Axis_path>> groups;
  Path_joiner(network, std::move(is_kept))
      .visit_paths([&](Index first, Axis_path path, const std::array<bool, 2>& is_loose) {
        // Each loop turns the path twice, so that first its start and then its end comes last.
        std::array<std::optional<Point>, 2> tips;
        for (std::size_t end = 0; end < 2; ++end) {
          reverse(path);
          if (options.extend && is_loose[end]) tips[end] = surface.tip_beyond(path);
        }
        // No disc covers an extension, so it takes no part in the simplification.
        if (options.simplify) path = surface.simplified(path, *options.simplify);
        for (const std::optional<Point>& tip : tips) {
          reverse(path);
          if (tip) surface.extend_to(path, *tip, options.simplify.has_value());
        }
        const Skeleton::Link& link = skeleton.links[first];
        groups[has_shapes ? diagram.edges()[link.edge].shapes[0] : parts.find(link.nodes[0])]
            .push_back(std::move(path));
      });
  std::vector<Centerline> lines;
  lines.reserve(groups.size());
  for (auto& [group, paths] : groups)
    lines.push_back({has_shapes ? group : no_index, std::move(paths)});
  return lines;
}

/// The surface has already applied the box and, unless there are points, the least width. The
/// points stand for Centerline_options::through, and are told their outcomes.
template <class Surface>
std::vector<Centerline> centerlines_on(const Surface& surface, const Centerline_options& options,
                                       std::vector<Through_point>* points) {
  if (points != nullptr) {
    if (points->empty()) return {};
    const Through_network network(surface, *points, options.min_width.value_or(0) / 2);
    std::vector<bool> is_kept = network.kept_links();
    if (options.main)
      is_kept = Main_paths(network.skeleton(), is_kept).tree_of(network.terminals());
    return lines_of_links(surface, network, std::move(is_kept), options);
  }
  std::vector<bool> is_kept =
      Pruner(surface.skeleton(), options.min_branch)
          .kept_links(!options.outside && (!options.min_branch || options.main));
  if (options.main) is_kept = Main_paths(surface.skeleton(), is_kept).kept_links();
  return lines_of_links(surface, surface, std::move(is_kept), options);
}

}  // namespace orthosdg::detail
