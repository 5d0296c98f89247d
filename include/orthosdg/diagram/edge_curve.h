// The curve between two sites, from one Voronoi vertex to another.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/diagram/mesh.h>

#include <algorithm>
#include <cmath>

namespace orthosdg {

namespace detail {

inline Curve straight_curve(const Diagram_vertex& from, const Diagram_vertex& to) {
  // Measured from the end nearer to the sites, which is the more accurate.
  const bool starts_near = from.clearance <= to.clearance;
  const Diagram_vertex& near = starts_near ? from : to;
  const double size = length(to.point - from.point);
  const double widening = size == 0 ? 0 : (to.clearance - from.clearance) / size;
  return {{near.point, unit(to.point - from.point), 0, near.clearance, widening, false},
          {starts_near ? 0 : -size, from.point},
          {starts_near ? size : 0, to.point}};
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
      const Point offset = focus - table.sites[segment].lesser_end();
      const double height = cross(along, offset);
      // So thin a parabola is a line to the accuracy of its vertices.
      const double error = 0x1p-50 * magnitude(focus) + 0x1p-50 * magnitude(offset) + 0x1p-1000;
      if (from != nullptr && to != nullptr && std::abs(height) <= error) {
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
