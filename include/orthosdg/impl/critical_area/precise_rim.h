// A rounded vertex that is very near to a point does not tell in which direction it lies. That
// direction is found here from the sites, in long floats.
//
// Seen from the point, the ray in the unit direction d meets the bisector with another site at the
// distance r with 1/r = (e + axis·d)/k. Here e is 0 for a point, and 1 for a segment's line. A
// vertex lies where two such sites give one r.
#pragma once

#include <orthosdg/impl/critical_area/fan.h>
#include <orthosdg/impl/mesh/site_table.h>
#include <orthosdg/number/long_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

namespace orthosdg::detail {

class Precise_rim {
 public:
  /// The rim is the edge between a point, which must not be a crossing, and another site.
  Precise_rim(const Site_table& table, Index point, Index other)
      : table_(table), point_(point), other_(other), own_(conic_of(other)) {}

  /// The whole bisector, in the point's local coordinates.
  Bisector curve() const {
    return Radial_rim::curve_of(rounded(own_.axis), double(own_.k) / (own_.is_line ? 2 : 1),
                                own_.is_line);
  }

  /// The curve's parameter at its vertex with a third site, where the edge starts or ends
  /// counter-clockwise. Nothing if even long floats cannot tell the two other sites apart.
  std::optional<double> parameter_at(Index third, bool is_start) const {
    if (table_.sites[other_].ends_at(third)) return double(cross(own_.axis, offset_of_site(third)));
    const std::optional<Vector> way = way_to_vertex(third, is_start);
    if (!way) return std::nullopt;
    const Long_float aside = cross(own_.axis, *way);
    const Long_float ahead = own_.e() + dot(own_.axis, *way);
    // So far up a thin parabola, the arms differ by less than our digits. A third site can only
    // come nearer on the way up, so the edge ends on the later arm and starts on the earlier.
    constexpr double noise = 0x1p-300;  // Well above the rounding of 384 bits.
    if (own_.is_line && double(ahead) < noise) return is_start ? -HUGE_VAL : HUGE_VAL;
    return double(ahead) > 0 ? double(own_.k * aside / ahead)
                             : std::copysign(HUGE_VAL, double(aside));
  }

 private:
  struct Vector {
    Vector operator+(const Vector& v) const { return {x + v.x, y + v.y}; }
    Vector operator-(const Vector& v) const { return {x - v.x, y - v.y}; }
    Vector operator*(const Long_float& factor) const { return {x * factor, y * factor}; }
    Vector turned(bool is_left) const { return is_left ? Vector{-y, x} : Vector{y, -x}; }

    Long_float x;
    Long_float y;
  };

  /// A bisector in the polar form above.
  struct Conic {
    Long_float e() const { return Long_float(is_line ? 1 : 0); }

    bool is_line;
    Vector axis;
    Long_float k;
  };

  static Long_float dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y; }
  static Long_float cross(const Vector& a, const Vector& b) { return a.x * b.y - a.y * b.x; }
  static Point rounded(const Vector& v) { return {double(v.x), double(v.y)}; }
  static Long_float inverse(const Long_float& x) { return Long_float(1) / x; }

  /// The vector is scaled first, since a root needs the range of doubles.
  static Vector unit(const Vector& v) {
    const Vector scaled = v * inverse(Long_float(magnitude(rounded(v))));
    return scaled * inverse(sqrt(dot(scaled, scaled)));
  }

  static Vector step_of(const Segment& line) {
    return {Long_float(line.to.x) - Long_float(line.from.x),
            Long_float(line.to.y) - Long_float(line.from.y)};
  }

  Vector offset_of(Point p) const { return step_of({table_.sites[point_].source, p}); }

  /// The cross product of a line's step and its offset. Its six terms are exact, and from the
  /// largest down they add up to all digits, however near the line passes.
  Long_float moment_of(const Segment& line) const {
    const std::array<Point, 3> corners = {line.to, line.from, table_.sites[point_].source};
    std::array<Long_float, 6> terms;
    for (std::size_t i = 0; i < 3; ++i) {
      terms[2 * i] = Long_float(corners[i].x) * Long_float(corners[(i + 1) % 3].y);
      terms[2 * i + 1] = Long_float(-corners[i].y) * Long_float(corners[(i + 1) % 3].x);
    }
    std::sort(terms.begin(), terms.end(), [](const Long_float& a, const Long_float& b) {
      return std::abs(double(a)) > std::abs(double(b));
    });
    return std::accumulate(terms.begin(), terms.end(), Long_float(0));
  }

  /// From our point to another point site. A crossing is computed anew from its two lines.
  Vector offset_of_site(Index point) const {
    if (!table_.is_rounded[point]) return offset_of(table_.sites[point].source);
    const auto [a, b] = table_.crossing_lines.at(point);
    return (step_of(b) * moment_of(a) - step_of(a) * moment_of(b)) *
           inverse(cross(step_of(a), step_of(b)));
  }

  Conic conic_of(Index site) const {
    if (!table_.sites[site].is_segment()) {
      const Vector offset = offset_of_site(site);
      const Vector axis = unit(offset);
      return {false, axis, dot(axis, offset) * Long_float(0.5)};
    }
    const Segment line = table_.line_of(site);
    const Vector along = unit(step_of(line));
    const Long_float height = moment_of(line) / dot(along, step_of(line));
    const bool is_left = double(height) > 0;
    return {true, along.turned(is_left), is_left ? height : -height};
  }

  /// The unit direction from the point to the vertex with the third site.
  std::optional<Vector> way_to_vertex(Index third, bool is_start) const {
    if (table_.sites[third].ends_at(point_)) {
      const bool leaves = table_.sites[third].ends[0] == point_;
      return unit(step_of(table_.line_of(third))).turned(leaves == is_start);
    }
    // The two meet where normal·d = offset.
    const Conic other = conic_of(third);
    const Long_float scale = inverse(own_.k + other.k);
    const Vector normal = (other.axis * own_.k - own_.axis * other.k) * scale;
    const Long_float offset = (own_.e() * other.k - other.e() * own_.k) * scale;
    const Long_float square = dot(normal, normal);
    if (!std::isnormal(double(square))) return std::nullopt;
    const Long_float spare = square - offset * offset;
    const bool has_root = std::isnormal(double(spare)) && double(spare) > 0;
    return (normal * offset + normal.turned(is_start) * (has_root ? sqrt(spare) : Long_float(0))) *
           inverse(square);
  }

  const Site_table& table_;
  Index point_;
  Index other_;
  Conic own_;
};

}  // namespace orthosdg::detail
