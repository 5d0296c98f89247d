// A Voronoi circle in doubles, with a bound on its error. It is found once for a face, and then
// settles most tests of segments against that face in a few steps. Ties and whatever else it cannot
// settle go to the exact predicates.
#pragma once

#include <orthosdg/circle/site.h>
#include <orthosdg/number/rough.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace orthosdg::detail {

struct Rough_circle {
  Position<double> centre = {};
  double radius = 0;
  /// No less than the errors of the centre and the radius together. By default nothing is known.
  double error = HUGE_VAL;
};

template <class Number>
struct Rough_vector {
  Number x;
  Number y;
};

template <class Number>
Rough_vector(Number, Number) -> Rough_vector<Number>;

template <class A, class B>
auto dot(const Rough_vector<A>& a, const Rough_vector<B>& b) {
  return a.x * b.x + a.y * b.y;
}

template <class A, class B>
auto cross(const Rough_vector<A>& a, const Rough_vector<B>& b) {
  return a.x * b.y - a.y * b.x;
}

inline auto rough_step(const Position<double>& from, const Position<double>& to) {
  return Rough_vector{rough_difference(to[0], from[0]), rough_difference(to[1], from[1])};
}

/// A segment's line, with a unit normal that points to the side of a circle.
struct Facing_line {
  using Component = Rough<0, 12>;

  /// The normal is to the left of the segment.
  ORTHOSDG_INLINED static Facing_line of(const Position<double>& source,
                                         const Position<double>& target) {
    const auto along = rough_step(source, target);
    const auto scale = inverse_of(root_of(dot(along, along)));
    return {source, {-along.y * scale, along.x * scale}};
  }

  /// The same for a segment along an axis, which takes no root.
  static Facing_line of(const Position<double>& source, Heading heading) {
    const auto component = [](int k) { return Float_arithmetic::constant(k); };
    return {source, {component(-step_y(heading)), component(step_x(heading))}};
  }

  /// Facing the other way if the sign is negative.
  Facing_line signed_by(double sign) const {
    return {origin, {detail::signed_by(sign, normal.x), detail::signed_by(sign, normal.y)}};
  }

  auto height_of(const Position<double>& p) const { return dot(normal, rough_step(origin, p)); }

  /// Facing every point within `reach` of p, unless the line may pass among them.
  ORTHOSDG_INLINED std::optional<Facing_line> facing(const Position<double>& p,
                                                     double reach = 0) const {
    const auto height = height_of(p);
    if (!(std::abs(value_of(height)) > error_of(height) + 2 * reach)) return std::nullopt;
    return signed_by(value_of(height));
  }

  Position<double> origin;
  Rough_vector<Component> normal;
};

/// The formulas, which are those of the exact circles. Sites come counter-clockwise.
class Rough_formulas {
  using Point = Position<double>;

 public:
  static Rough_circle through(const Point& a, const Point& b, const Point& c) {
    const auto to_b = rough_step(a, b);
    const auto to_c = rough_step(a, c);
    const auto b2 = dot(to_b, to_b);
    const auto c2 = dot(to_c, to_c);
    const auto scale = inverse_of(twice(cross(to_b, to_c)));
    const Rough_vector offset = {(b2 * to_c.y - c2 * to_b.y) * scale,
                                 (c2 * to_b.x - b2 * to_c.x) * scale};
    // The radius is the length of the offset, and so no less accurate.
    const double x = value_of(offset.x);
    const double y = value_of(offset.y);
    Rough_circle circle =
        placed(a, offset, Rough<1, 3>(Bounded(with_size(std::sqrt(x * x + y * y)))));
    circle.error *= 2;
    return circle;
  }

  /// It touches the line at p, and passes through q.
  static Rough_circle touching_at(const Point& p, const Facing_line& line, const Point& q) {
    const auto chord = rough_step(p, q);
    return above(p, line, dot(chord, chord) * inverse_of(twice(dot(line.normal, chord))));
  }

  /// It touches the line at p, and also the other line.
  static Rough_circle touching_at(const Point& p, const Facing_line& line,
                                  const Facing_line& other) {
    return above(p, line, other.height_of(p) * inverse_of(versine(line, other)));
  }

  /// See Pps_circle. Of the two forms of x, the sign of u says which does not cancel.
  static Rough_circle through(const Point& first, const Point& second, const Facing_line& seat) {
    const auto chord = rough_step(first, second);
    const auto a = seat.height_of(first);
    const auto b = seat.height_of(second);
    const auto u = cross(chord, seat.normal);
    const auto v = dot(chord, seat.normal);
    const auto root = root_of(a * b * dot(chord, chord));
    using Length = Rough<1, 128>;
    const Length x = value_of(u) > 0 ? Length(-(a * u + root) * inverse_of(v))
                                     : Length(a * (u * u + b * v) * inverse_of(a * u - root));
    const auto radius = (x * x + a * a) * inverse_of(twice(a));
    return seated(first, seat, x, radius - a, radius);
  }

  /// See Pss_circle. With k = 1/(1 − cos θ), the tilt is −k·sin θ and 1 + t² is 2k.
  static Rough_circle through(const Point& p, const Facing_line& seat, const Facing_line& other) {
    const auto a = seat.height_of(p);
    const auto b = other.height_of(p);
    const auto k = inverse_of(versine(seat, other));
    const auto tilt = cross(other.normal, seat.normal) * k;
    const auto root = root_of(twice(a * b * k));
    const auto radius = (a + b) * k + tilt * root;
    return seated(p, seat, tilt * a + root, radius - a, radius);
  }

  /// From the first line's origin, each line gives normal·centre + height = radius.
  static Rough_circle among(const Facing_line& seat, const Facing_line& second,
                            const Facing_line& third) {
    const auto from_seat = [&](const Facing_line& line) {
      return Rough_vector{line.normal.x - seat.normal.x, line.normal.y - seat.normal.y};
    };
    const auto u = from_seat(second);
    const auto v = from_seat(third);
    const auto g = second.height_of(seat.origin);
    const auto h = third.height_of(seat.origin);
    const auto scale = inverse_of(cross(u, v));
    const Rough_vector offset = {(u.y * h - v.y * g) * scale, (v.x * g - u.x * h) * scale};
    return placed(seat.origin, offset, dot(seat.normal, offset));
  }

 private:
  /// 1 − cos θ for the angle between the normals.
  static Rough<0, 27> versine(const Facing_line& a, const Facing_line& b) {
    return Float_arithmetic::constant(1) - dot(a.normal, b.normal);
  }

  template <class Offset, class Radius>
  static Rough_circle placed(const Point& anchor, const Offset& offset, const Radius& radius) {
    const Point centre = {anchor[0] + value_of(offset.x), anchor[1] + value_of(offset.y)};
    return {centre, value_of(radius),
            error_of(offset.x) + error_of(offset.y) + error_of(radius) +
                0x1p-52 * (std::abs(centre[0]) + std::abs(centre[1]))};
  }

  template <class Radius>
  static Rough_circle above(const Point& p, const Facing_line& line, const Radius& radius) {
    return placed(p, Rough_vector{line.normal.x * radius, line.normal.y * radius}, radius);
  }

  /// The centre is x along the seat from the anchor, and `rise` above it.
  template <class X, class Rise, class Radius>
  static Rough_circle seated(const Point& anchor, const Facing_line& seat, const X& x,
                             const Rise& rise, const Radius& radius) {
    const auto& [up_x, up_y] = seat.normal;
    return placed(anchor, Rough_vector{up_x * rise + up_y * x, up_y * rise - up_x * x}, radius);
  }
};

/// A segment whose ends are in no circle. It then enters one just if the centre is level with its
/// interior, and nearer to its line than the radius.
class Rough_query {
 public:
  Rough_query() = default;
  Rough_query(const Position<double>& source, const Position<double>& target)
      : source_(source), x_(target[0] - source[0]), y_(target[1] - source[1]) {
    const double square = x_ * x_ + y_ * y_;
    if (!(square > 1 / (rough_range * rough_range))) return;
    length_ = std::sqrt(square);
    x_ /= length_;
    y_ /= length_;
  }

  struct Verdict {
    bool enters;
    bool is_certain;
  };

  ORTHOSDG_INLINED Verdict against(const Rough_circle& circle) const {
    const double x = circle.centre[0] - source_[0];
    const double y = circle.centre[1] - source_[1];
    const double run = x * x_ + y * y_;
    const double depth =
        std::min(std::min(run, length_ - run), circle.radius - std::abs(x * y_ - y * x_));
    const double error = circle.error + rounding * (std::abs(x) + std::abs(y) + length_);
    return {depth > 0, std::abs(depth) > error};
  }

 private:
  /// No term of a test is rounded more than 16 times.
  static constexpr double rounding = 16 * 0x1p-52;

  Position<double> source_ = {};
  /// The unit direction.
  double x_ = 0;
  double y_ = 0;
  /// Infinite for a query that settles nothing.
  double length_ = HUGE_VAL;
};

}  // namespace orthosdg::detail
