// Joins the kept links of a skeleton into paths from junction to junction, and turns their arcs
// into chords.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

class Path_joiner {
 public:
  Path_joiner(const Diagram& diagram, const Skeleton& skeleton, std::vector<bool> is_kept,
              double tolerance)
      : diagram_(diagram),
        skeleton_(skeleton),
        is_waiting_(std::move(is_kept)),
        tolerance_(tolerance),
        degrees_(skeleton.nodes.size()) {
    for (Index link = 0; link < skeleton.links.size(); ++link) {
      for (const Index node : skeleton.links[link].nodes)
        degrees_[node] += is_waiting_[link] ? 1U : 0U;
    }
  }

  /// Calls visit(first link, path, whether its first and its last point are loose ends).
  template <class Visitor>
  void visit_paths(const Visitor& visit) && {
    // Paths start at ends and junctions. What is left after those are loops that have neither.
    for (const bool takes_loops : {false, true}) {
      for (Index start = 0; start < degrees_.size(); ++start) {
        if ((degrees_[start] == 2) != takes_loops) continue;
        for (const Index first : skeleton_.links_at[start]) {
          if (!is_waiting_[first]) continue;
          Axis_path path;
          const Index end = follow(start, first, path);
          if (path.points.size() > 1)
            visit(first, std::move(path), std::array{is_loose(start), is_loose(end)});
        }
      }
    }
  }

 private:
  /// Whether the line ends at the node by itself, and not because it was cut there.
  bool is_loose(Index node) const {
    return degrees_[node] == 1 && !skeleton_.nodes[node].is_exit &&
           !skeleton_.nodes[node].is_at_min_width;
  }

  /// Adds the points from a node along a link and onwards, up to the next end or junction, and
  /// returns that.
  Index follow(Index node, Index link, Axis_path& path) {
    append(path, skeleton_.nodes[node].point, skeleton_.nodes[node].radius);
    while (is_waiting_[link]) {
      is_waiting_[link] = false;
      add_inner_points(link, node, path);
      node = skeleton_.across(link, node);
      if (skeleton_.nodes[node].point != path.points.back())
        append(path, skeleton_.nodes[node].point, skeleton_.nodes[node].radius);
      if (degrees_[node] != 2) break;
      for (const Index next : skeleton_.links_at[node]) link = is_waiting_[next] ? next : link;
    }
    return node;
  }

  /// Adds the points between a link's ends. Its narrowest point is among them, so the radius is
  /// monotone from each point to the next.
  void add_inner_points(Index link, Index from, Axis_path& path) const {
    const Curve curve = skeleton_.curve(diagram_, link);
    if (curve.kind() != Curve_kind::parabola) {
      const Point waist = curve.narrowest();
      const double margin =
          std::min(length(waist - curve.source()), length(waist - curve.target()));
      // Nearer to an end than this share of the radius, the waist has that end's radius to 12
      // digits.
      constexpr double least_margin = 0x1p-20;
      if (margin > least_margin * curve.clearance()) append(path, waist, curve.clearance());
      return;
    }
    Polyline points = curve.polyline(tolerance_);
    if (skeleton_.links[link].nodes[0] != from) std::reverse(points.begin(), points.end());
    for (std::size_t i = 1; i + 1 < points.size(); ++i)
      append(path, points[i], curve.clearance_at(points[i]));
  }

  const Diagram& diagram_;
  const Skeleton& skeleton_;
  /// By link: it is kept, and in no path yet.
  std::vector<bool> is_waiting_;
  double tolerance_;
  /// By node: the number of its kept links.
  std::vector<Index> degrees_;
};

}  // namespace orthosdg::detail
