// The curve between two sites, from one Voronoi vertex to another.
//
// Its kind, direction, bend, slope of clearance and least clearance are functions of the two sites,
// which are exact. The vertices are rounded, and say only where it starts and ends.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/resolution.h>
#include <orthosdg/impl/diagram/curve_parts.h>
#include <orthosdg/impl/mesh/site_distance.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace orthosdg::detail {

/// The straight way between two places, for a border that lies on no bisector. Its clearance
/// changes evenly.
inline Curve straight_curve(const Diagram_vertex& from, const Diagram_vertex& to) {
  // Measured from the end nearer to the sites, which is the more accurate.
  const bool starts_near = from.clearance <= to.clearance;
  const Diagram_vertex& nearby = starts_near ? from : to;
  const double size = length(to.point - from.point);
  const double widening = size == 0 ? 0 : (to.clearance - from.clearance) / size;
  return {{nearby.point, unit(to.point - from.point), 0, nearby.clearance, widening, false},
          {starts_near ? 0 : -size, from.point},
          {starts_near ? size : 0, to.point}};
}

/// An end of an edge, or of a part of one.
struct Edge_end {
  /// The end with its clearance, or null at infinity.
  const Diagram_vertex* place;
  /// Its number, or no_index if it is not a Voronoi vertex.
  Index vertex;
};

/// The stretch of a bisector between two ends. parameter_of(end) is called for those that are
/// finite.
template <class Parameter_of>
Curve curve_on(const Bisector& bisector, const Edge_end& from, const Edge_end& to,
               const Parameter_of& parameter_of) {
  const auto end = [&](const Edge_end& own, double infinity) {
    return own.place == nullptr ? Curve::End{infinity, {}}
                                : Curve::End{parameter_of(own), own.place->point};
  };
  const Curve::End source = end(from, -HUGE_VAL);
  const Curve::End target = end(to, HUGE_VAL);
  if (from.place == nullptr || to.place == nullptr || source.parameter < target.parameter)
    return {bisector, source, target};
  // Rounding has swapped the ends of a tiny edge. If they are far apart, one is the end of a ray
  // that halves a wedge, and lies on the next edge.
  const bool is_tiny = magnitude(target.point - source.point) <=
                       resolution_share * (magnitude(source.point) + from.place->clearance);
  return is_tiny ? Curve(bisector, source, {source.parameter, target.point})
                 : straight_curve(*from.place, *to.place);
}

inline Curve curve_on_line(const Bisector& line, const Edge_end& from, const Edge_end& to) {
  return curve_on(line, from, to,
                  [&](const Edge_end& end) { return line.parameter(end.place->point); });
}

/// The edge between a segment, which is the directrix, and a point that is not its end, which is
/// the focus.
inline Curve parabolic_curve(const Site_table& table, Index left, Index right, const Edge_end& from,
                             const Edge_end& to) {
  const bool has_focus_left = table.sites[right].is_segment();
  const Segment line = table.line_of(has_focus_left ? right : left);
  const Point focus = table.sites[has_focus_left ? left : right].source;
  const Point along = direction_of(line);
  const double height = height_above(line, focus);
  const double sense = (height > 0) == has_focus_left ? 1 : -1;
  // No double could tell the arms of a thinner parabola apart, and its bend might overflow.
  constexpr double thinnest_share = 0x1p-200;
  const double thinnest =
      thinnest_share * magnitude(focus - std::min(line.from, line.to)) + least_invertible;
  const Bisector bisector = {focus - left_normal(along) * (height / 2), along * sense,
                             (has_focus_left ? 0.5 : -0.5) / std::max(std::abs(height), thinnest),
                             std::abs(height) / 2};

  // Where the arm is flat, a vertex's place along the directrix is the better measure. Where it is
  // steep, its clearance is, and its place says only which arm it is on.
  return curve_on(bisector, from, to, [&](const Edge_end& end) {
    const double rough = bisector.parameter(end.place->point);
    if (end.place->clearance <= std::abs(height)) return rough;
    const std::optional<int> arm = table.hidden_arm(end.vertex, left, right);
    return std::copysign(bisector.span_within(end.place->clearance)[1], arm ? sense * *arm : rough);
  });
}

/// The lines of the segments to the left and right of an edge, directed so that the edge runs
/// between them as a road does between its kerbs.
inline std::array<Segment, 2> lines_along_edge(const Site_table& table, Index left, Index right,
                                               const Diagram_vertex& from,
                                               const Diagram_vertex& to) {
  const Point wide = (from.clearance < to.clearance ? to : from).point;
  const auto directed = [&](Index segment, double side) {
    const Segment line = table.line_of(segment);
    const Point way = direction_of(line);
    // For the right direction both terms are positive. So rounding can spoil the sum only if the
    // edge's length and its clearance are both within rounding of 0.
    const bool is_right = dot(way, to.point - from.point) + side * cross(way, wide - line.from) > 0;
    return is_right ? line : Segment{line.to, line.from};
  };
  return {directed(left, -1), directed(right, 1)};
}

/// The edge between two segments halves the angle of their lines. It always has two ends, since far
/// away an endpoint is nearer than the open segment.
inline Curve curve_between_segments(const Site_table& table, Index left, Index right,
                                    const Edge_end& from, const Edge_end& to) {
  ORTHOSDG_ASSERT(from.place != nullptr && to.place != nullptr);
  const auto [first, second] = lines_along_edge(table, left, right, *from.place, *to.place);
  const Point a = direction_of(first);
  const Point b = direction_of(second);
  const Sign opening = turn_between(second, first);
  if (opening == ZERO) {
    const double gap = std::abs(height_above(first, std::min(second.from, second.to)));
    return curve_on_line({from.place->point, a, 0, gap / 2}, from, to);
  }
  const double sense = opening == POSITIVE ? 1 : -1;
  const Diagram_vertex& narrow = *(opening == POSITIVE ? from : to).place;
  // a + b cancels for lines that nearly oppose each other, and the normal of b − a for lines that
  // nearly agree. Both point along the middle, so their sum is always accurate.
  const Point direction = unit(a + b + left_normal(b - a) * sense);
  return curve_on_line({narrow.point, direction, 0, narrow.clearance, sense * length(a - b) / 2},
                       from, to);
}

/// The edge between any two sites. The site `left` is on the left, going from `from` to `to`.
inline Curve edge_curve(const Site_table& table, Index left, Index right, Edge_end from,
                        Edge_end to) {
  const Diagram_site& a = table.sites[left];
  const Diagram_site& b = table.sites[right];
  if (a.is_segment() && b.is_segment()) return curve_between_segments(table, left, right, from, to);
  // A vertex beyond the range of doubles is as good as at infinity.
  for (Edge_end* end : {&from, &to}) {
    if (end->place != nullptr && !std::isfinite(end->place->clearance)) end->place = nullptr;
  }
  if (!a.is_segment() && !b.is_segment()) {
    const Point half = b.source * 0.5 - a.source * 0.5;
    return curve_on_line(
        {a.source + half, left_normal(unit(half)), 0, half_distance(a.source, b.source), 0, true},
        from, to);
  }
  if (!table.are_incident(left, right)) return parabolic_curve(table, left, right, from, to);
  // Between a segment and its own endpoint, the edge is the segment's normal through that point.
  const bool runs_forward = a.ends[1] == right || b.ends[0] == left;
  const Point normal = left_normal(table.direction_of(a.is_segment() ? left : right));
  return curve_on_line(
      {(a.is_segment() ? b : a).source, normal * (runs_forward ? 1 : -1), 0, 0, 0, true}, from, to);
}

}  // namespace orthosdg::detail
