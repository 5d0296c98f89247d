// The distances between two sites that set the shape of their bisector.
//
// Each is right to nearly all digits, however small. On integer input, one that a double can hold
// is that very double, so a width that equals a limit is seen to.
#pragma once

#include <orthosdg/geometry/resolution.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/mesh/site_table.h>
#include <orthosdg/number/double_double.h>
#include <orthosdg/planar/exact_point.h>

#include <cmath>

namespace orthosdg::detail {

/// Doubles hold a sum of two products of integers up to this, or of halves up to half of it.
inline constexpr double largest_exact_factor = 0x1p26;

/// Whether a product of two such numbers neither overflows nor loses digits to underflow.
inline bool is_safe_factor(double x) { return x > 0x1p-400 && x < 0x1p400; }

/// The way from one point to another, without rounding.
struct Precise_step {
  Precise_step(Point from, Point to)
      : x(Double_double(to.x) - from.x), y(Double_double(to.y) - from.y) {}

  Double_double length() const { return sqrt(x * x + y * y); }

  Double_double x;
  Double_double y;
};

inline double half_distance(Point a, Point b) {
  const Point half = b * 0.5 - a * 0.5;
  const bool needs_digits = magnitude(half) >= largest_exact_factor / 2 &&
                            is_safe_factor(magnitude(half)) && half.x != 0 && half.y != 0;
  return needs_digits ? static_cast<double>(Precise_step(a, b).length()) / 2 : length(half);
}

/// height_above() where doubles cannot be trusted with it.
ORTHOSDG_NOT_INLINED inline double precise_height_above(const Segment& line, Point p) {
  const double run = magnitude(line.to - line.from);
  const double reach = magnitude(p - line.from);
  if (is_safe_factor(run) && is_safe_factor(reach)) {
    constexpr double least_share_in_106_bits = 0x1p-52;
    const Precise_step step(line.from, line.to);
    const Precise_step offset(line.from, p);
    const auto height =
        static_cast<double>((step.x * offset.y - step.y * offset.x) / step.length());
    if (std::abs(height) > least_share_in_106_bits * reach) return height;
  }
  const Rational doubled_area = swept(exact_step(line.from, line.to), exact_step(line.from, p));
  return (doubled_area / (Rational(length(line.to * 0.5 - line.from * 0.5)) * 2)).rounded();
}

/// How far a point is to the left of a line.
inline double height_above(const Segment& line, Point p) {
  const auto [from, to] = line;
  if (from.y == to.y) return from.x < to.x ? p.y - from.y : from.y - p.y;
  if (from.x == to.x) return from.y < to.y ? from.x - p.x : p.x - from.x;
  // The same line may be given either way round, and must give the same digits.
  if (to < from) return -height_above({to, from}, p);
  // Where more than these first bits of the product cancel, too few are left.
  constexpr double least_share = 0x1p-16;
  const double run = magnitude(to - from);
  const double reach = magnitude(p - from);
  const double product = cross(to - from, p - from);
  const bool is_sound = std::max(run, reach) < largest_exact_factor &&
                        is_safe_factor(std::min(run, reach)) &&
                        std::abs(product) > least_share * run * reach;
  return is_sound ? product / length(to - from) : precise_height_above(line, p);
}

inline double height_above(const Site_table& table, Index segment, Point p) {
  return height_above(table.line_of(segment), p);
}

/// Where a point site is, also if it is a crossing that the table has rounded.
inline Exact_point exact_place(const Site_table& table, Index point) {
  if (!table.is_rounded[point]) return exactly(table.sites[point].source);
  const auto [a, b] = table.crossing_lines.at(point);
  return exact_crossing({position_of(a.from), position_of(a.to)},
                        {position_of(b.from), position_of(b.to)});
}

/// Is a vertex so far up a thin parabola that its rounding may put it on the other arm?
inline bool hides_its_arm(const Site_table& table, const Diagram_vertex& vertex, Index focus,
                          Index segment) {
  const Point place = table.sites[focus].source;
  const Segment line = table.line_of(segment);
  const double error = resolution_share * (vertex.clearance + magnitude(line.box()));
  const Point step = line.to - line.from;
  // This first test needs no root. One that overflows or underflows lets the second decide.
  if (std::abs(dot(step, vertex.point - place)) > 2 * error * magnitude(step)) return false;
  return std::abs(dot(direction_of(line), vertex.point - place)) <= error &&
         vertex.clearance > std::abs(height_above(line, place));
}

}  // namespace orthosdg::detail
