// The curve between two sites, from one Voronoi vertex to another.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/diagram/mesh.h>
#include <orthosdg/number/double_double.h>

#include <cmath>
#include <optional>

namespace orthosdg {

namespace detail {

/// Results are right to this share of their coordinates, and closer points may be drawn as one.
inline constexpr double resolution_share = 0x1p-38;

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

/// How far a point is to the left of a segment's line. Where doubles would cancel it takes twice
/// their digits, since this height sets the width of a parabola and the side that it opens to.
inline double height_above(const Site_table& table, Index segment, Point p) {
  const Point offset = p - table.sites[segment].lesser_end();
  const double rough = cross(table.direction_of(segment), offset);
  const bool is_cut = table.has_support[segment];
  if (std::abs(rough) > 0x1p-16 * (magnitude(offset) + (is_cut ? magnitude(p) : 0))) return rough;
  const auto [from, to] = table.line_of(segment);
  const auto step = [](double a, double b) { return Double_double(b) - Double_double(a); };
  const auto product = static_cast<double>(step(from.x, to.x) * step(from.y, p.y) -
                                           step(from.y, to.y) * step(from.x, p.x));
  return std::isnormal(product) ? product / length(to - from) : rough;
}

/// Only such a vertex can be rounded by more than the resolution of its sites.
inline bool is_distant(const Diagram_vertex& vertex) {
  return magnitude(vertex.point) < 2 * vertex.clearance && std::isfinite(vertex.clearance);
}

/// Is a distant vertex so far up a thin parabola that its rounding may put it on the other arm?
inline bool hides_its_arm(const Site_table& table, const Diagram_vertex& vertex, Index focus,
                          Index segment) {
  const Point place = table.sites[focus].source;
  return std::abs(dot(table.direction_of(segment), vertex.point - place)) <=
             resolution_share * vertex.clearance &&
         vertex.clearance > std::abs(height_above(table, segment, place));
}

/// An end of an edge, or of a part of one.
struct Edge_end {
  /// Null at infinity.
  const Diagram_vertex* place;
  /// no_index if it is not a Voronoi vertex.
  Index vertex;
};

/// parameter_of(end) is called for the finite ends.
template <class Parameter_of>
Curve curve_on(const Bisector& bisector, const Edge_end& from, const Edge_end& to,
               const Parameter_of& parameter_of) {
  const auto end = [&](const Edge_end& own, double infinity) {
    return own.place == nullptr ? Curve::End{infinity, {}}
                                : Curve::End{parameter_of(own), own.place->point};
  };
  const Curve::End source = end(from, -HUGE_VAL);
  const Curve::End target = end(to, HUGE_VAL);
  if (from.place != nullptr && to.place != nullptr && !(source.parameter < target.parameter))
    return straight_curve(*from.place, *to.place);
  return {bisector, source, target};
}

/// Between a segment and a point that is not its end.
inline Curve parabolic_curve(const Site_table& table, Index left, Index right, const Edge_end& from,
                             const Edge_end& to) {
  const bool has_focus_left = table.sites[right].is_segment();
  const Index segment = has_focus_left ? right : left;
  const Point focus = table.sites[has_focus_left ? left : right].source;
  const Point along = table.direction_of(segment);
  const double height = height_above(table, segment, focus);
  const double least = std::abs(height) / 2;
  const double sense = (height > 0) == has_focus_left ? 1 : -1;
  const Bisector bisector = {focus - left_normal(along) * (height / 2),
                             along * sense,
                             sense / (2 * height),
                             least,
                             0,
                             false};
  const auto parameter_of = [&](const Edge_end& end) {
    const std::optional<int> arm = table.hidden_arm(end.vertex, left, right);
    // Bisector::span_within takes one root of this product, which can leave the range of doubles.
    return arm ? sense * *arm * 2 * std::sqrt(least) * std::sqrt(end.place->clearance - least)
               : bisector.parameter(end.place->point);
  };
  // So thin a parabola is a line to the accuracy of its vertices, unless the edge passes its apex
  // and has its ends clearly on different arms.
  const double scale = magnitude(focus) + magnitude(focus - table.sites[segment].lesser_end());
  if (from.place != nullptr && to.place != nullptr &&
      std::abs(height) <= 0x1p-50 * scale + 0x1p-1000) {
    const double first = parameter_of(from);
    const double last = parameter_of(to);
    if (!std::isnormal(height) ||
        !(first < 0 && last > 0 && last - first > resolution_share * scale))
      return straight_curve(*from.place, *to.place);
  }
  return curve_on(bisector, from, to, parameter_of);
}

/// `left` is on the left going from `from` to `to`.
inline Curve edge_curve(const Site_table& table, Index left, Index right, Edge_end from,
                        Edge_end to) {
  const Diagram_site& a = table.sites[left];
  const Diagram_site& b = table.sites[right];
  if (a.is_segment() && b.is_segment()) return straight_curve(*from.place, *to.place);
  // A vertex beyond the range of doubles is as good as at infinity.
  for (Edge_end* end : {&from, &to}) {
    if (end->place != nullptr && !std::isfinite(end->place->clearance)) end->place = nullptr;
  }
  Bisector bisector;
  if (!a.is_segment() && !b.is_segment()) {
    const Point half = b.source * 0.5 - a.source * 0.5;
    bisector = {a.source + half, left_normal(unit(half)), 0, length(half), 0, true};
  } else if (table.are_incident(left, right)) {
    const bool runs_forward = a.ends[1] == right || b.ends[0] == left;
    const Point normal = left_normal(table.direction_of(a.is_segment() ? left : right));
    bisector = {(a.is_segment() ? b : a).source, normal * (runs_forward ? 1 : -1), 0, 0, 0, true};
  } else {
    return parabolic_curve(table, left, right, from, to);
  }
  return curve_on(bisector, from, to,
                  [&](const Edge_end& end) { return bisector.parameter(end.place->point); });
}

}  // namespace detail
}  // namespace orthosdg
