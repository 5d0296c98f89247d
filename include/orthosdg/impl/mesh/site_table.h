// The sites of a mesh in doubles, with what restores the exact ones where a crossing was rounded.
#pragma once

#include <orthosdg/diagram/elements.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/point.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/mesh/sparse_column.h>

#include <array>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

struct Site_table {
  /// Two exact points on a segment's line, in its direction.
  Segment line_of(Index segment) const {
    if (supports.has(segment)) return supports.at(segment);
    return {sites[segment].source, sites[segment].target};
  }

  Point direction_of(Index segment) const { return detail::direction_of(line_of(segment)); }

  /// Is one a segment and the other its endpoint? no_index stands for the site at infinity.
  bool are_incident(Index a, Index b) const {
    return a != no_index && b != no_index && (sites[a].ends_at(b) || sites[b].ends_at(a));
  }

  /// For a vertex whose rounding hides which arm it is on, of the parabola between a and b: 1 if it
  /// is ahead of the focus in the segment's direction, and -1 if it is behind.
  std::optional<int> hidden_arm(Index vertex, Index a, Index b) const {
    if (hidden_arms.empty()) return std::nullopt;
    if (sites[a].is_segment()) std::swap(a, b);
    const auto found = hidden_arms.find({vertex, a, b});
    return found == hidden_arms.end() ? std::nullopt : std::optional(found->second);
  }

  std::vector<Diagram_site> sites;
  /// By site: it is a crossing that no pair of doubles equals.
  std::vector<bool> is_rounded;
  /// For each piece that was cut, the input segment that it lies on.
  Sparse_column<Segment> supports;
  /// For each point that is rounded, the input segments that cross there.
  Sparse_column<std::array<Segment, 2>> crossing_lines;
  /// The answers of hidden_arm(), by vertex, focus and segment.
  std::map<std::array<Index, 3>, int> hidden_arms;
};

/// The largest coordinate of the sites.
inline double magnitude(const Site_table& table) {
  double most = 0;
  for (const Diagram_site& site : table.sites) most = std::max(most, magnitude(site.source));
  return most;
}

/// The distance from p to a site whose cell holds it. For a segment, that is the distance to its
/// line.
inline double distance_in_cell(const Site_table& table, Index site, Point p) {
  const Diagram_site& own = table.sites[site];
  return own.is_segment() ? std::abs(cross(table.direction_of(site), p - own.lesser_end()))
                          : length(p - own.source);
}

}  // namespace orthosdg::detail
