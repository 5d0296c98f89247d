// Joins the kept links of a skeleton into paths from junction to junction.
#pragma once

#include <orthosdg/geometry/axis_path.h>
#include <orthosdg/impl/centerline/skeleton.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// For a Surface, see line_drawing.h.
template <class Surface>
class Path_joiner {
 public:
  Path_joiner(const Surface& surface, std::vector<bool> is_kept)
      : surface_(surface),
        skeleton_(surface.skeleton()),
        is_waiting_(std::move(is_kept)),
        degrees_(skeleton_.nodes.size()) {
    for (Index link = 0; link < skeleton_.links.size(); ++link) {
      for (const Index node : skeleton_.links[link].nodes)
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
      surface_.add_inner_points(link, node, path);
      node = skeleton_.across(link, node);
      if (skeleton_.nodes[node].point != path.points.back())
        append(path, skeleton_.nodes[node].point, skeleton_.nodes[node].radius);
      if (degrees_[node] != 2) break;
      for (const Index next : skeleton_.links_at[node]) link = is_waiting_[next] ? next : link;
    }
    return node;
  }

  const Surface& surface_;
  const Skeleton& skeleton_;
  /// By link: it is kept, and in no path yet.
  std::vector<bool> is_waiting_;
  /// By node: the number of its kept links.
  std::vector<Index> degrees_;
};

}  // namespace orthosdg::detail
