// The bodies of diagram/curve.h.
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/impl/diagram/curve_parts.h>

namespace orthosdg {
ORTHOSDG_BEGIN_LINKED

// The clearance of a level curve or an apex comes from the sites, and is compared as it is. That of
// an end is rounded. If it is within that rounding of the distance, the end is taken to be at the
// distance, so that a tie leaves no sliver on either side.
ORTHOSDG_BODY std::optional<Curve> Curve::nearer_than(double distance) const {
  // Far from the origin that rounding can exceed a small distance, which would tie with all.
  constexpr double widest_tie = 1.0 / 16;
  const auto is_at_distance = [&](const End& end) {
    return std::abs(bisector_.clearance(end.parameter) - distance) <=
           std::min(detail::rounding_at(end.point, distance), distance * widest_tie);
  };
  const End lowest = narrowest_end();
  if (!(bisector_.clearance(lowest.parameter) < distance)) return std::nullopt;
  if (bisector_.is_level()) return *this;
  if ((bisector_.widening != 0 || lowest.parameter != 0) && is_at_distance(lowest))
    return std::nullopt;
  const std::array<double, 2> span = bisector_.span_within(distance);
  const auto end = [&](std::size_t i) {
    const double u = span[i];
    if (ends_[i].parameter != lowest.parameter && is_at_distance(ends_[i])) return ends_[i];
    return u <= ends_[0].parameter   ? ends_[0]
           : u >= ends_[1].parameter ? ends_[1]
                                     : End{u, bisector_.at(u)};
  };
  return Curve(bisector_, end(0), end(1));
}

ORTHOSDG_BODY double Curve::polyline_segments(double tolerance) const {
  double count = 0;
  detail::visit_arms(*this, tolerance, [&](const detail::Arc_steps& steps, Point /*end*/) {
    count += steps.count();
  });
  return count;
}

ORTHOSDG_BODY Polyline Curve::polyline(double tolerance) const {
  Polyline points = {ends_[0].point};
  detail::visit_chords(*this, tolerance, [&](Point /*from*/, Point to) { points.push_back(to); });
  return points;
}

ORTHOSDG_BODY std::vector<Curve> Curve::clipped(const Box& box) const {
  if (detail::is_plainly_inside(*this, box)) return {*this};
  // Between two cuts the curve is all inside or all outside. Inside stretches that follow each
  // other make one part.
  const detail::Curve_cuts cuts = detail::cuts_by(*this, box);
  std::vector<Curve> parts;
  bool was_inside = false;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    End from = cuts[i - 1];
    End to = cuts[i];
    if (!std::isfinite(to.parameter - from.parameter)) continue;
    from.point = detail::clamped(from.point, box);
    to.point = detail::clamped(to.point, box);
    if (!detail::has_length({bisector_, from, to})) continue;
    const bool is_inside = box.contains(bisector_.away_from_turns(from.parameter, to.parameter));
    if (is_inside && was_inside) parts.back().ends_[1] = to;
    if (is_inside && !was_inside) parts.emplace_back(bisector_, from, to);
    was_inside = is_inside;
  }
  return parts;
}

ORTHOSDG_END_LINKED
}  // namespace orthosdg
