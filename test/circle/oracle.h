// The Voronoi circle from its definition, in Q(√2)(√D): solve for every point that is
// equally far from three sites, and keep the one that meets them counter-clockwise.
#pragma once

#include "circle/quadratic.h"
#include "support/sketch.h"

#include <array>
#include <optional>
#include <vector>

namespace orthosdg::test {

class Oracle {
  using Real = Quadratic<Quadratic<Fraction>>;
  using Vector = std::array<Real, 3>;  // x, y, r
  using Point = std::array<Real, 2>;

 public:
  /// Nothing unless there is exactly one such circle, of positive radius.
  static std::optional<Oracle> of(const std::array<Stroke, 3>& sites) {
    std::vector<Oracle> found;
    for (int sides = 0; sides < 8; ++sides) {
      for (const Vector& solution : solve(sites, sides)) {
        const Oracle candidate(solution);
        if (solution[2].sign() > 0 && candidate.meets_in_order(sites)) found.push_back(candidate);
      }
    }
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }

  double centre(int axis) const { return static_cast<double>(centre_[axis].approximation()); }
  double radius() const { return static_cast<double>(radius_.approximation()); }

  /// The sign of (dx, dy)·(centre − (x, y)).
  CGAL::Sign centre_along(int dx, int dy, double x, double y) const {
    return ((centre_[0] - x) * dx + (centre_[1] - y) * dy).sign();
  }

  /// NEGATIVE if the site enters the open disk; ZERO for a point on the circle or a tangent
  /// segment.
  CGAL::Sign contact(const Stroke& site) const {
    if (is_dot(site)) return against({site[0], site[1]});
    const Real t = foot_parameter(site);
    if (is_within(t)) return against(at(site, t));
    return against(at(site, t.sign() < 0 ? 0 : 1)) == CGAL::NEGATIVE ? CGAL::NEGATIVE
                                                                     : CGAL::POSITIVE;
  }

 private:
  explicit Oracle(const Vector& v) : centre_{v[0], v[1]}, radius_(v[2]) {}

  static Point step(const Stroke& s) { return {Real(s[2]) - s[0], Real(s[3]) - s[1]}; }
  static Point at(const Stroke& s, const Real& t) {
    return {step(s)[0] * t + s[0], step(s)[1] * t + s[1]};
  }
  static Real dot(const Vector& a, const Vector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  static Real form(const Vector& a, const Vector& b) { return dot(a, {b[0], b[1], -b[2]}); }
  static bool is_within(const Real& t) { return t.sign() >= 0 && (t - 1).sign() <= 0; }
  static Vector cross(const Vector& a, const Vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }

  CGAL::Sign against(const Point& p) const {
    const Vector v = {p[0] - centre_[0], p[1] - centre_[1], radius_};
    return form(v, v).sign();
  }

  Real foot_parameter(const Stroke& s) const {
    const Point d = step(s);
    return (d[0] * (centre_[0] - s[0]) + d[1] * (centre_[1] - s[1])) / (d[0] * d[0] + d[1] * d[1]);
  }

  struct Equation {
    Vector row;
    Real value;
  };

  static std::optional<Vector> solve_linear(const std::vector<Equation>& e) {
    const Real determinant = dot(e[0].row, cross(e[1].row, e[2].row));
    if (determinant.sign() == 0) return std::nullopt;
    Vector solution;
    for (int i = 0; i < 3; ++i) {
      const Vector column = cross(e[(i + 1) % 3].row, e[(i + 2) % 3].row);
      for (int k = 0; k < 3; ++k) solution[k] = solution[k] + column[k] * e[i].value / determinant;
    }
    return solution;
  }

  /// Bit i of `sides` chooses the side of site i, if that is a segment.
  static std::vector<Vector> solve(const std::array<Stroke, 3>& sites, int sides) {
    std::optional<Point> anchor;
    std::vector<Equation> equations;
    for (int i = 0; i < 3; ++i) {
      const Point p = {sites[i][0], sites[i][1]};
      const int side = (sides >> i & 1) != 0 ? -1 : 1;
      if (!is_dot(sites[i])) {
        const Point d = step(sites[i]);
        const bool is_diagonal = d[0].sign() * d[1].sign() != 0;
        // Its sign does not matter, as both sides are tried.
        const Real length = is_diagonal ? d[0] * Real(Quadratic<Fraction>::sqrt(2)) : d[0] + d[1];
        equations.push_back({{-d[1], d[0], length * side}, d[0] * p[1] - d[1] * p[0]});
      } else if (side < 0) {
        return {};
      } else if (anchor) {
        const Point& a = *anchor;
        equations.push_back({{(p[0] - a[0]) * 2, (p[1] - a[1]) * 2, 0},
                             p[0] * p[0] + p[1] * p[1] - a[0] * a[0] - a[1] * a[1]});
      } else {
        anchor = p;
      }
    }
    const Vector free = cross(equations[0].row, equations[1].row);
    if (anchor) equations.push_back({free, 0});
    const std::optional<Vector> base = solve_linear(equations);
    if (!base) return {};
    return anchor ? on_cone(*base, free, *anchor) : std::vector{*base};
  }

  /// Where base + λ·free is at distance r from the apex.
  static std::vector<Vector> on_cone(const Vector& base, const Vector& free, const Point& apex) {
    const Vector from = {base[0] - apex[0], base[1] - apex[1], base[2]};
    const auto point = [&](const Real& t) {
      return Vector{base[0] + t * free[0], base[1] + t * free[1], base[2] + t * free[2]};
    };
    const Real a = form(free, free);
    const Real b = form(from, free);
    const Real c = form(from, from);
    if (a.sign() == 0)
      return b.sign() == 0 ? std::vector<Vector>() : std::vector{point(-c / (b * 2))};
    const Real discriminant = b * b - a * c;
    if (discriminant.sign() < 0) return {};
    if (discriminant.sign() == 0) return {point(-b / a)};
    const Real root = Real::sqrt(discriminant.whole());
    return {point((root - b) / a), point((-root - b) / a)};
  }

  /// A segment that touches at a point site counts as touching slightly further in.
  bool meets_in_order(const std::array<Stroke, 3>& sites) const {
    std::array<Point, 3> contacts;
    for (int i = 0; i < 3; ++i) {
      const Stroke& s = sites[i];
      Real t = is_dot(s) ? 0 : foot_parameter(s);
      if (!is_within(t)) return false;
      for (const Stroke& other : sites) {
        const bool shares_contact =
            !is_dot(s) && is_dot(other) &&
            ((other[0] == s[0] && other[1] == s[1]) || (other[0] == s[2] && other[1] == s[3]));
        if (shares_contact) t = 0.5;
      }
      contacts[i] = at(s, t);
    }
    const auto& [a, b, c] = contacts;
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).sign() > 0;
  }

  Point centre_;
  Real radius_;
};

}  // namespace orthosdg::test
