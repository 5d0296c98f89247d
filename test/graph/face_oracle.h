// Whether three sites make a face of the Delaunay graph, with no predicate of the library or CGAL.
// It lists all circles that touch them, in 500 bits, and looks for an empty one.
#pragma once

#include "graph/rational_model.h"
#include "support/big_numbers.h"

#include <optional>

namespace orthosdg::test {

class Face_oracle {
  using Id = Rational_model::Id;
  using Triple = std::array<Id, 3>;

 public:
  /// `size` is a typical distance between sites.
  Face_oracle(const Rational_model& model, double size)
      : model_(model), nudge_(size * 1e-60), slack_(size * 1e-70) {}

  /// For sites in counter-clockwise order.
  bool is_face(Triple sites) {
    std::rotate(sites.begin(), std::min_element(sites.begin(), sites.end()), sites.end());
    for (std::size_t i = 0; i < 3; ++i) {
      const Id& opening = sites[(i + 1) % 3];
      const Id& closing = sites[(i + 2) % 3];
      if (ends(sites[i], opening) && ends(sites[i], closing))
        return is_empty_corner(sites[i], opening, closing);
    }
    auto known = circles_.find(sites);
    if (known == circles_.end()) known = circles_.emplace(sites, circle_of(sites)).first;
    if (!known->second) return false;
    Circle& circle = *known->second;
    return std::all_of(model_.sites().begin(), model_.sites().end(), [&](const Id& site) {
      return !circle.checked.insert(site).second || !enters(circle, site);
    });
  }

  /// For the face of p, q and the site at infinity: nothing is left of the line from p to q.
  bool is_infinite_face(const Id& p, const Id& q) const {
    if (!(is_point(p) && is_point(q)) && !ends(p, q) && !ends(q, p)) return false;
    const auto& from = model_.place(is_point(p) ? p.first : far_end(p, q));
    const auto& to = model_.place(is_point(q) ? q.first : far_end(q, p));
    if (is_point(p) && is_point(q) && model_.sites().count(std::minmax(p.first, q.first)) != 0)
      return false;
    return std::none_of(model_.sites().begin(), model_.sites().end(), [&](const Id& site) {
      const auto& place = model_.place(site.first);
      if (!is_point(site) || place == from || place == to) return false;
      return Rational_model::side(from, to, place) > 0 || Rational_model::lies_on(from, to, place);
    });
  }

 private:
  using Real = Big_real<150>;

  struct Vector {
    Real x;
    Real y;

    Vector operator+(const Vector& v) const { return {x + v.x, y + v.y}; }
    Vector operator-(const Vector& v) const { return {x - v.x, y - v.y}; }
    Vector operator*(const Real& k) const { return {x * k, y * k}; }
    Real dot(const Vector& v) const { return x * v.x + y * v.y; }
    Real cross(const Vector& v) const { return x * v.y - y * v.x; }
  };

  struct Geometry {
    Vector source;
    Vector along;  // a unit vector
    Real length;
  };

  struct Circle {
    Vector centre;
    Real radius;
    std::set<Id> checked;
  };

  /// normal·centre + slope·radius = level
  struct Equation {
    Vector normal;
    Real slope;
    Real level;
  };

  static bool is_point(const Id& site) { return site.first == site.second; }
  static bool ends(const Id& point, const Id& segment) {
    return is_point(point) && !is_point(segment) &&
           (segment.first == point.first || segment.second == point.first);
  }
  static std::size_t far_end(const Id& segment, const Id& end) {
    return segment.first + segment.second - end.first;
  }

  bool is_empty_corner(const Id& corner, const Id& opening, const Id& closing) const {
    const auto turn = [&](const Id& a, const Id& b) {
      return Rational_model::side(model_.place(corner.first), model_.place(far_end(a, corner)),
                                  model_.place(far_end(b, corner)));
    };
    return turn(opening, closing) > 0 &&
           std::none_of(model_.sites().begin(), model_.sites().end(), [&](const Id& site) {
             return ends(corner, site) && turn(opening, site) > 0 && turn(site, closing) > 0;
           });
  }

  const Geometry& geometry(const Id& site) {
    const auto [entry, is_new] = geometries_.try_emplace(site);
    if (!is_new) return entry->second;
    const auto real = [&](std::size_t number) {
      return Vector{Real(model_.place(number)[0]), Real(model_.place(number)[1])};
    };
    const Vector step = real(site.second) - real(site.first);
    const Real length = sqrt(step.dot(step));
    return entry->second = {real(site.first), is_point(site) ? step : step * (1 / length), length};
  }

  Vector nearest_on(const Id& site, const Vector& p) {
    const Geometry& g = geometry(site);
    if (is_point(site)) return g.source;
    return g.source + g.along * std::clamp(g.along.dot(p - g.source), Real(0), g.length);
  }

  bool enters(const Circle& circle, const Id& site) {
    const Vector gap = nearest_on(site, circle.centre) - circle.centre;
    const Real reach = circle.radius - slack_;
    return gap.dot(gap) < reach * reach;
  }

  /// Tries the circle on each side of each segment.
  std::optional<Circle> circle_of(const Triple& sites) {
    for (unsigned sides = 0; sides < 8; ++sides) {
      const auto is_flipped_point = [&](unsigned i) {
        return (sides >> i & 1) != 0 && is_point(sites[i]);
      };
      if (is_flipped_point(0) || is_flipped_point(1) || is_flipped_point(2)) continue;
      for (Circle& circle : candidates(sites, sides)) {
        if (touches_in_order(circle, sites)) return std::move(circle);
      }
    }
    return std::nullopt;
  }

  std::vector<Circle> candidates(const Triple& sites, unsigned sides) {
    std::vector<Equation> linear;
    std::optional<Vector> anchor;
    for (unsigned i = 0; i < 3; ++i) {
      const Geometry& g = geometry(sites[i]);
      if (!is_point(sites[i])) {
        const Vector normal = Vector{-g.along.y, g.along.x} * ((sides >> i & 1) != 0 ? -1 : 1);
        linear.push_back({normal, -1, normal.dot(g.source)});
      } else if (anchor) {
        const Vector step = g.source - *anchor;
        linear.push_back({step, 0, step.dot(g.source + *anchor) / 2});
      } else {
        anchor = g.source;
      }
      // Touching a segment at its end would be a double root; the normal there is not.
      for (const Id& other : sites) {
        if (ends(sites[i], other))
          linear.push_back({geometry(other).along, 0, geometry(other).along.dot(g.source)});
      }
    }
    const Equation& e = linear[0];
    const Equation& f = linear[1];
    // The solutions of the first two are start + k·course, in the space of centre and radius.
    const Equation course = {
        {e.normal.y * f.slope - e.slope * f.normal.y, e.slope * f.normal.x - e.normal.x * f.slope},
        e.normal.cross(f.normal),
        0};
    const std::optional<Circle> start = solve(e, f, linear.size() > 2 ? linear[2] : course);
    if (!start) return {};
    if (linear.size() > 2) return {*start};
    const Vector offset = start->centre - *anchor;
    const Real a = course.normal.dot(course.normal) - course.slope * course.slope;
    const Real b = course.normal.dot(offset) - course.slope * start->radius;
    const Real c = offset.dot(offset) - start->radius * start->radius;
    if (b * b < a * c) return {};
    const Real q = -(b + (b < 0 ? -1 : 1) * sqrt(b * b - a * c));
    std::vector<Circle> circles;
    for (const Real& k : {q / a, c / q})
      circles.push_back({start->centre + course.normal * k, start->radius + course.slope * k, {}});
    return circles;
  }

  static std::optional<Circle> solve(const Equation& e, const Equation& f, const Equation& g) {
    const auto minors = [&](const auto& u, const auto& v) {
      return std::array<Real, 3>{u(f) * v(g) - u(g) * v(f), u(g) * v(e) - u(e) * v(g),
                                 u(e) * v(f) - u(f) * v(e)};
    };
    const auto x = [](const Equation& row) { return row.normal.x; };
    const auto y = [](const Equation& row) { return row.normal.y; };
    const auto r = [](const Equation& row) { return row.slope; };
    const auto with_levels = [&](const std::array<Real, 3>& m) {
      return m[0] * e.level + m[1] * f.level + m[2] * g.level;
    };
    const std::array<Real, 3> of_radius = minors(x, y);
    const Real det = of_radius[0] * e.slope + of_radius[1] * f.slope + of_radius[2] * g.slope;
    if (det == 0) return std::nullopt;
    return Circle{Vector{with_levels(minors(y, r)), with_levels(minors(r, x))} * (1 / det),
                  with_levels(of_radius) / det,
                  {}};
  }

  bool touches_in_order(const Circle& circle, const Triple& sites) {
    // A vast circle stands for a division by a rounded zero.
    if (!(circle.radius > slack_ && circle.radius < slack_ * 1e140)) return false;
    std::array<Vector, 3> contacts;
    for (std::size_t i = 0; i < 3; ++i) {
      contacts[i] = nearest_on(sites[i], circle.centre);
      const Vector gap = contacts[i] - circle.centre;
      if (abs(gap.dot(gap) - circle.radius * circle.radius) > circle.radius * slack_) return false;
      // A segment that is touched at a point site counts as touched just inside.
      for (const Id& point : sites) {
        if (!ends(point, sites[i])) continue;
        const bool is_source = point.first == sites[i].first;
        contacts[i] = contacts[i] + geometry(sites[i]).along * (is_source ? nudge_ : -nudge_);
      }
    }
    return (contacts[1] - contacts[0]).cross(contacts[2] - contacts[0]) > 0;
  }

  const Rational_model& model_;
  Real nudge_;
  Real slack_;
  std::map<Id, Geometry> geometries_;
  std::map<Triple, std::optional<Circle>> circles_;
};

}  // namespace orthosdg::test
