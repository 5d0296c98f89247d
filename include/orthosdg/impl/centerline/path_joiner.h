#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Joins the kept links of a skeleton into paths from junction to junction.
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
  bool is_loose(Index node) const {
    return degrees_[node] == 1 && !skeleton_.nodes[node].is_exit &&
           !skeleton_.nodes[node].is_squeezed;
  }

  /// Returns the node where the path ends.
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

  /// The narrowest point is among them, so the radius is monotone from each point to the next.
  void add_inner_points(Index link, Index from, Axis_path& path) const {
    const Curve curve = skeleton_.curve(diagram_, link);
    if (curve.kind() != Curve_kind::parabola) {
      const Point waist = curve.narrowest();
      const double margin =
          std::min(length(waist - curve.source()), length(waist - curve.target()));
      if (margin > 0x1p-20 * curve.clearance()) append(path, waist, curve.clearance());
      return;
    }
    Polyline points = curve.polyline(tolerance_);
    if (skeleton_.links[link].nodes[0] != from) std::reverse(points.begin(), points.end());
    for (std::size_t i = 1; i + 1 < points.size(); ++i)
      append(path, points[i], curve.clearance_at(points[i]));
  }

  const Diagram& diagram_;
  const Skeleton& skeleton_;
  std::vector<bool> is_waiting_;
  double tolerance_;
  std::vector<Index> degrees_;
};

}  // namespace orthosdg::detail
