#pragma once

#include <orthosdg/circle/tie_proof.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <cstddef>
#include <utility>

namespace orthosdg::detail {

/// The Voronoi circle of three sites in any direction, in balls.
///
/// The centre K is worked out from an anchor: a point site or, for three segments, an end of the
/// first. With the anchor's power w = |K|² − r², no test needs r itself.
///
/// A ball never proves a zero. The only zeros here are those that the sites' structure shows, and
/// those of tie_proof.h.
template <class Number>
class Oblique_circle {
  using Plane = Ball_plane<Number>;
  using Real = typename Plane::Real;
  using Step = typename Plane::Step;
  using Site = typename Plane::Site;
  static constexpr Directions any = Directions::any;

 public:
  Oblique_circle(Plane& plane, const Circle_sites<Any_angle>& sites)
      : plane_(plane), sites_(sites), anchor_(&sites.first->source) {
    switch (sites.kind) {
      case Circle_kind::ppp:
        through_three_points();
        break;
      case Circle_kind::pps:
        through_two_points();
        break;
      case Circle_kind::pss:
        through_one_point();
        break;
      case Circle_kind::sss:
        among_segments();
        break;
      case Circle_kind::corner:
        break;
    }
  }

  Sign point(const Spot& p) const {
    if (sites_.kind == Circle_kind::corner) return coincide(*anchor_, p) ? ZERO : POSITIVE;
    const Step q = Plane::step(*anchor_, p);
    const Real power = dot(q, q - centre_ - centre_) + anchor_power_;
    return !power.has_sign() &&
                   (sites_.has_point_at(p) || is_tie(Tie::Kind::point, Site::no_heading, p))
               ? ZERO
               : plane_.sign(power);
  }

  Sign centre(const Direction& d, const Spot& p) const {
    if (sites_.kind == Circle_kind::corner) return sign_along<any>(d, p, *anchor_);
    const Real gap = dot(Plane::vector_of(d), centre_ - Plane::step(*anchor_, p));
    // Looking along a segment, the centre is level with the point where it is touched.
    if (!gap.has_sign() && touched_at_anchor_ != nullptr &&
        are_parallel(d, touched_at_anchor_->heading)) {
      return sign_along<any>(d, p, *anchor_);
    }
    return !gap.has_sign() && is_tie(Tie::Kind::centre, d, p) ? ZERO : plane_.sign(gap);
  }

  Sign line(const Direction& d, const Spot& p) const {
    if (sites_.kind == Circle_kind::corner) return centre(left_of(d), p) == ZERO ? ZERO : POSITIVE;
    // (d × (K − p))² − r²|d|², arranged so that |K|² cancels.
    const Step along = Plane::vector_of(d);
    const Real height = cross(along, Plane::step(*anchor_, p));
    const Real foot = dot(along, centre_);
    Real gap = height * (height - cross(along, centre_).twice()) - foot * foot;
    if (sites_.kind == Circle_kind::sss) gap = gap + anchor_power_ * dot(along, along);
    return !gap.has_sign() && (is_line_of_a_site(d, p) || is_tie(Tie::Kind::line, d, p))
               ? ZERO
               : plane_.sign(gap);
  }

  Position<double> construct() const { return plane_.displaced(*anchor_, centre_); }

 private:
  /// A segment's normal and how far the anchor is along it, both times the normal's length.
  struct Facing {
    Step normal;
    Real height;
  };

  static Real one() { return Real::exactly(1); }
  static Real inverse_length(const Step& v) { return one() / sqrt(dot(v, v)); }

  ORTHOSDG_NOT_INLINED bool is_line_of_a_site(const Direction& d, const Spot& p) const {
    for (const Site* site : {sites_.first, sites_.second, sites_.third}) {
      if (site->is_segment() && are_parallel(d, site->heading) && side_of<any>(*site, p) == ZERO)
        return true;
    }
    return false;
  }

  ORTHOSDG_NOT_INLINED bool is_tie(Tie::Kind kind, const Direction& d, const Spot& p) const {
    if (!plane_.is_certain()) return false;
    const auto height_over = [&](const Direction& line, const Position<double>& on) {
      return cross(Plane::vector_of(line), centre_ - Plane::step(*anchor_, Spot{on}));
    };
    // A line that ends at a crossing has input points too.
    const bool takes_own_point = kind == Tie::Kind::line && d.kind == Direction::Kind::along &&
                                 !p.is_input() &&
                                 side_of<any>(any_angle_site(d.from, d.to, true), p) == ZERO;
    if (!p.is_input() && !takes_own_point) return false;
    Tie tie = {{sites_.first, sites_.second, sites_.third},
               {ZERO, ZERO, ZERO},
               kind,
               d,
               takes_own_point ? d.from : p.base,
               ZERO};
    if (kind == Tie::Kind::line) tie.side = height_over(d, tie.point).sign();
    for (std::size_t i = 0; i < 3; ++i) {
      if (tie.sites[i]->is_point()) continue;
      const Real height = height_over(tie.sites[i]->heading, tie.sites[i]->heading.from);
      if (height.has_sign()) tie.sides[i] = height.sign();
    }
    const bool is_proved = proves(tie);
    counters.proved_ties += is_proved ? 1 : 0;
    return is_proved;
  }

  /// With the normal on the segment's left.
  Facing left_side(const Site& segment) const {
    const Step normal = left_of(Plane::vector_of(segment.heading));
    return {normal, dot(normal, Plane::step(Spot{segment.heading.from}, *anchor_))};
  }

  /// With the normal towards the anchor.
  Facing anchor_side(const Site& segment) const {
    const Facing left = left_side(segment);
    return plane_.sign(left.height) == NEGATIVE ? Facing{-left.normal, -left.height} : left;
  }

  void through_three_points() {
    const Step b = Plane::step(*anchor_, sites_.second->source);
    const Step c = Plane::step(*anchor_, sites_.third->source);
    centre_ = right_of(c * dot(b, b) - b * dot(c, c)) * (one() / cross(b, c).twice());
  }

  /// The formulas of Pps_circle, in a frame magnified by the length of the segment's normal.
  void through_two_points() {
    const Site& segment = *sites_.third;
    const Spot* other = &sites_.second->source;
    const bool is_touched_at_other = segment.ends_at(*other);
    if (is_touched_at_other) std::swap(anchor_, other);
    const Step chord = Plane::step(*anchor_, *other);
    if (is_touched_at_other || segment.ends_at(*anchor_)) {
      touched_at_anchor_ = &segment;
      const Step normal = left_of(Plane::vector_of(segment.heading));
      centre_ = normal * (dot(chord, chord) / dot(normal, chord).twice());
      return;
    }
    const auto [up, a] = anchor_side(segment);
    const Real u = dot(right_of(up), chord);
    const Real v = dot(up, chord);
    const Real b = a + v;
    const Real n = u * u + v * v;
    const Real root = sqrt(a * b * n);
    const Real sum = a + b;
    // Both forms are right. The sign of u says which of them does not cancel.
    const bool is_ahead = u.sign() == POSITIVE;
    const Real x = is_ahead ? -(a * u + root) / v : a * (u * u + b * v) / (a * u - root);
    const Real diameter = is_ahead ? (sum * n + (u * root).twice()) / (v * v)
                                   : n * (sum * sum + u * u) / (sum * n - (u * root).twice());
    centre_ = (right_of(up) * x + up * (diameter.half() - a)) * (one() / dot(up, up));
  }

  /// The anchor is at distances a and b from the two lines, whose normals are θ apart. With
  /// y = (√b − √a·cos θ/2) / sin θ/2, the centre is y√a along the first and (y² − a)/2 above it.
  void through_one_point() {
    const Site& first = *sites_.second;
    const Site& second = *sites_.third;
    if (first.ends_at(*anchor_))
      return touch_at_anchor(first, left_of(first.leaving(*anchor_)), second);
    if (second.ends_at(*anchor_))
      return touch_at_anchor(second, right_of(second.leaving(*anchor_)), first);
    const auto in_units = [&](const Site& segment) {
      const Facing facing = anchor_side(segment);
      const Real scale = inverse_length(facing.normal);
      return Facing{facing.normal * scale, facing.height * scale};
    };
    const auto [up, a] = in_units(first);
    const auto [normal, b] = in_units(second);
    const Real cosine = dot(up, normal);
    const Real sine = cross(up, normal);
    const Real root_a = sqrt(a);
    const Real root_b = sqrt(b);
    Real y;
    if (cosine.sign() == POSITIVE) {
      const Real half_cosine = sqrt((one() + cosine).half());
      const Real signed_root_b = plane_.sign(sine) == NEGATIVE ? -root_b : root_b;
      y = half_cosine.twice() * (signed_root_b - half_cosine * root_a) / sine;
    } else {
      const Real half_sine = sqrt((one() - cosine).half());
      y = (half_sine.twice() * root_b - sine * root_a) / (one() - cosine);
    }
    centre_ = right_of(up) * (y * root_a) + up * (y * y - a).half();
  }

  /// The centre is on the normal at the anchor, at r = b / (1 − cos θ).
  void touch_at_anchor(const Site& touched, const Direction& towards_centre, const Site& other) {
    touched_at_anchor_ = &touched;
    const Step up = Plane::vector_of(towards_centre);
    const auto [normal, height] = anchor_side(other);
    const Real lengths = sqrt(dot(up, up) * dot(normal, normal));
    const Real cosine = dot(up, normal);
    const Real sine = cross(up, normal);
    centre_ = up * (cosine.sign() == POSITIVE ? height * (lengths + cosine) / (sine * sine)
                                              : height / (lengths - cosine));
  }

  /// Each line gives n·K + height = r, for its unit normal n towards the circle. As in
  /// face_triangle, at most one normal is left to the order of the contacts and the sign of r.
  void among_segments() {
    const std::array<const Site*, 3> segments = {sites_.first, sites_.second, sites_.third};
    const auto side_holding = [](const Site* line, const Site* other) {
      return compare_values(static_cast<int>(side_of<any>(*line, other->source)),
                            -static_cast<int>(side_of<any>(*line, other->target)));
    };
    std::array<Facing, 3> lines;
    Facing* open = nullptr;
    for (std::size_t i = 0; i < 3; ++i) {
      Sign side = side_holding(segments[i], segments[(i + 1) % 3]);
      if (side == ZERO) side = side_holding(segments[i], segments[(i + 2) % 3]);
      if (side == ZERO && std::exchange(open, &lines[i]) != nullptr) plane_.doubt();
      const Facing left = left_side(*segments[i]);
      const Real scale =
          side == NEGATIVE ? -inverse_length(left.normal) : inverse_length(left.normal);
      lines[i] = {left.normal * scale, i == 0 ? Real::exactly(0) : left.height * scale};
    }
    const auto solve = [&] {
      const Step u = lines[1].normal - lines[0].normal;
      const Step v = lines[2].normal - lines[0].normal;
      Real turn = cross(u, v);
      centre_ = left_of(v * lines[1].height - u * lines[2].height) * (one() / turn);
      return turn;
    };
    const Real turn = solve();
    if (open != nullptr &&
        (plane_.sign(turn) == NEGATIVE || plane_.sign(dot(lines[0].normal, centre_)) == NEGATIVE)) {
      *open = {-open->normal, -open->height};
      solve();
    }
    const Real tangent = cross(lines[0].normal, centre_);
    anchor_power_ = tangent * tangent;
  }

  Plane& plane_;
  const Circle_sites<Any_angle>& sites_;
  const Spot* anchor_;
  /// The segment that ends at the anchor, if that is a point site.
  const Site* touched_at_anchor_ = nullptr;
  Step centre_{};
  Real anchor_power_{};
};

template <class Number, class Visitor>
auto visit_circle(Ball_plane<Number>& plane, const Circle_sites<Any_angle>& sites,
                  const Visitor& visit) {
  return visit(Oblique_circle<Number>(plane, sites));
}

}  // namespace orthosdg::detail
