// The curve between two sites, from one Voronoi vertex to another.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/diagram/mesh.h>
#include <orthosdg/number/double_double.h>

#include <algorithm>
#include <cmath>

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

/// `left` is on the left going from `from` to `to`. A null vertex is at infinity.
inline Curve edge_curve(const Site_table& table, Index left, Index right,
                        const Diagram_vertex* from, const Diagram_vertex* to) {
  const Diagram_site& a = table.sites[left];
  const Diagram_site& b = table.sites[right];
  if (a.is_segment() && b.is_segment()) return straight_curve(*from, *to);
  // A vertex beyond the range of doubles is as good as at infinity.
  if (from != nullptr && !std::isfinite(from->clearance)) from = nullptr;
  if (to != nullptr && !std::isfinite(to->clearance)) to = nullptr;
  Bisector bisector;
  if (!a.is_segment() && !b.is_segment()) {
    const Point half = b.source * 0.5 - a.source * 0.5;
    bisector = {a.source + half, left_normal(unit(half)), 0, length(half), 0, true};
  } else {
    const Index segment = a.is_segment() ? left : right;
    const Point focus = a.is_segment() ? b.source : a.source;
    const Point along = table.direction_of(segment);
    if (table.are_incident(left, right)) {
      const bool runs_forward = a.ends[1] == right || b.ends[0] == left;
      bisector = {focus, left_normal(along) * (runs_forward ? 1 : -1), 0, 0, 0, true};
    } else {
      const double height = height_above(table, segment, focus);
      // So thin a parabola is a line to the accuracy of its vertices, unless the edge passes its
      // apex and has its ends clearly on different arms.
      const double scale = magnitude(focus) + magnitude(focus - table.sites[segment].lesser_end());
      if (from != nullptr && to != nullptr && std::abs(height) <= 0x1p-50 * scale + 0x1p-1000) {
        const auto [low, high] =
            std::minmax({dot(along, from->point - focus), dot(along, to->point - focus)});
        // Rounding can put a very distant end on the wrong arm, so the focus must also be level
        // with the segment.
        const Diagram_site& own = table.sites[segment];
        const bool has_apex =
            dot(along, own.source - focus) < 0 && dot(along, own.target - focus) > 0;
        if (!std::isnormal(height) || !has_apex ||
            !(low < 0 && high > 0 && high - low > resolution_share * scale))
          return straight_curve(*from, *to);
      }
      const double sense = (height > 0) == b.is_segment() ? 1 : -1;
      bisector = {focus - left_normal(along) * (height / 2),
                  along * sense,
                  sense / (2 * height),
                  std::abs(height) / 2,
                  0,
                  false};
    }
  }
  const auto end = [&](const Diagram_vertex* v, double infinity) {
    return v == nullptr ? Curve::End{infinity, {}}
                        : Curve::End{bisector.parameter(v->point), v->point};
  };
  const Curve::End source = end(from, -HUGE_VAL);
  const Curve::End target = end(to, HUGE_VAL);
  if (from != nullptr && to != nullptr && !(source.parameter < target.parameter))
    return straight_curve(*from, *to);
  return {bisector, source, target};
}

}  // namespace detail
}  // namespace orthosdg
