// A Voronoi circle in doubles, with a bound on its error. It is found once for a face, and then
// settles most tests of segments against that face in a few steps. Ties and whatever else it cannot
// settle go to the exact predicates.
#pragma once

#include <orthosdg/circle/any_angle.h>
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

inline auto rough_step(const Rough_point& from, const Rough_point& to) {
  const auto difference = [&](std::size_t axis) {
    const auto own = Ball<double>::difference(to.place[axis], from.place[axis]);
    return Ball<double>::around(own.value(), own.error() + from.error + to.error);
  };
  return Rough_vector{difference(0), difference(1)};
}

/// The numbers of the formulas for input points: the type fixes each one's count of roundings.
struct Among_input {
  using Point = Position<double>;
  using Component = Rough<0, 12>;
  using Versine = Rough<0, 27>;
  using Length = Rough<1, 128>;

  static auto constant(int k) { return Float_arithmetic::constant(k); }
  /// For a length that was computed with a few roundings.
  static auto length(double x) { return Rough<1, 3>(Bounded(with_size(x))); }
  static Rough_point rough(const Point& p) { return {p}; }
};

/// Crossings bring errors of their own, which only balls carry along.
struct Among_crossings {
  using Point = Rough_point;
  using Component = Ball<double>;
  using Versine = Ball<double>;
  using Length = Ball<double>;

  static auto constant(int k) { return Ball<double>::exactly(k); }
  static auto length(double x) { return Ball<double>::around(x, 0x1p-50 * x + 1 / rough_range); }
  static Rough_point rough(const Point& p) { return p; }
};

/// A segment's line, with a unit normal that points to the side of a circle.
template <class Numbers>
struct Facing_line {
  using Point = typename Numbers::Point;

  /// The normal is to the left of the segment.
  ORTHOSDG_INLINED static Facing_line of(const Point& source, const Point& target) {
    const auto along = rough_step(source, target);
    const auto scale = inverse_of(root_of(dot(along, along)));
    return {source, {-along.y * scale, along.x * scale}};
  }

  /// The same for a segment along an axis, which takes no root.
  static Facing_line of(const Point& source, Heading heading) {
    return {source, {Numbers::constant(-step_y(heading)), Numbers::constant(step_x(heading))}};
  }

  /// Facing the other way if the sign is negative.
  Facing_line signed_by(double sign) const {
    return {origin, {detail::signed_by(sign, normal.x), detail::signed_by(sign, normal.y)}};
  }

  auto height_of(const Point& p) const { return dot(normal, rough_step(origin, p)); }

  /// Facing every point within `reach` of p, unless the line may pass among them.
  ORTHOSDG_INLINED std::optional<Facing_line> facing(const Point& p, double reach = 0) const {
    const auto height = height_of(p);
    if (!(std::abs(value_of(height)) > error_of(height) + 2 * reach)) return std::nullopt;
    return signed_by(value_of(height));
  }

  Point origin;
  Rough_vector<typename Numbers::Component> normal;
};

/// The formulas, which are those of the exact circles. Sites come counter-clockwise.
template <class Numbers>
class Rough_formulas {
  using Point = typename Numbers::Point;
  using Line = Facing_line<Numbers>;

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
    Rough_circle circle = placed(a, offset, Numbers::length(std::sqrt(x * x + y * y)));
    circle.error *= 2;
    return circle;
  }

  /// It touches the line at p, and passes through q.
  static Rough_circle touching_at(const Point& p, const Line& line, const Point& q) {
    const auto chord = rough_step(p, q);
    return above(p, line, dot(chord, chord) * inverse_of(twice(dot(line.normal, chord))));
  }

  /// It touches the line at p, and also the other line.
  static Rough_circle touching_at(const Point& p, const Line& line, const Line& other) {
    return above(p, line, other.height_of(p) * inverse_of(versine(line, other)));
  }

  /// See Pps_circle. Of the two forms of x, the sign of u says which does not cancel.
  static Rough_circle through(const Point& first, const Point& second, const Line& seat) {
    const auto chord = rough_step(first, second);
    const auto a = seat.height_of(first);
    const auto b = seat.height_of(second);
    const auto u = cross(chord, seat.normal);
    const auto v = dot(chord, seat.normal);
    const auto root = root_of(a * b * dot(chord, chord));
    using Length = typename Numbers::Length;
    const Length x = value_of(u) > 0 ? Length(-(a * u + root) * inverse_of(v))
                                     : Length(a * (u * u + b * v) * inverse_of(a * u - root));
    const auto radius = (x * x + a * a) * inverse_of(twice(a));
    return seated(first, seat, x, radius - a, radius);
  }

  /// See Pss_circle. With k = 1/(1 − cos θ), the tilt is −k·sin θ and 1 + t² is 2k.
  static Rough_circle through(const Point& p, const Line& seat, const Line& other) {
    const auto a = seat.height_of(p);
    const auto b = other.height_of(p);
    const auto k = inverse_of(versine(seat, other));
    const auto tilt = cross(other.normal, seat.normal) * k;
    const auto root = root_of(twice(a * b * k));
    const auto radius = (a + b) * k + tilt * root;
    return seated(p, seat, tilt * a + root, radius - a, radius);
  }

  /// From the first line's origin, each line gives normal·centre + height = radius.
  static Rough_circle among(const Line& seat, const Line& second, const Line& third) {
    const auto from_seat = [&](const Line& line) {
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
  static typename Numbers::Versine versine(const Line& a, const Line& b) {
    return Numbers::constant(1) - dot(a.normal, b.normal);
  }

  template <class Offset, class Radius>
  static Rough_circle placed(const Point& anchor, const Offset& offset, const Radius& radius) {
    const auto [start, misplacement] = Numbers::rough(anchor);
    const Position<double> centre = {start[0] + value_of(offset.x), start[1] + value_of(offset.y)};
    return {centre, value_of(radius),
            error_of(offset.x) + error_of(offset.y) + error_of(radius) + 2 * misplacement +
                0x1p-52 * (std::abs(centre[0]) + std::abs(centre[1]))};
  }

  template <class Radius>
  static Rough_circle above(const Point& p, const Line& line, const Radius& radius) {
    return placed(p, Rough_vector{line.normal.x * radius, line.normal.y * radius}, radius);
  }

  /// The centre is x along the seat from the anchor, and `rise` above it.
  template <class X, class Rise, class Radius>
  static Rough_circle seated(const Point& anchor, const Line& seat, const X& x, const Rise& rise,
                             const Radius& radius) {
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
    size_ = length_ = std::sqrt(square);
    x_ /= length_;
    y_ /= length_;
  }

  /// The query for the piece of this segment between two of its points.
  Rough_query between(const Rough_point& from, const Rough_point& to) const {
    Rough_query piece = *this;
    piece.source_ = from.place;
    piece.length_ = (to.place[0] - from.place[0]) * x_ + (to.place[1] - from.place[1]) * y_;
    piece.size_ = size_ + 4 * (from.error + to.error) / rounding;
    return piece;
  }

  struct Verdict {
    bool enters;
    bool is_certain;
  };

  /// Whether the circle's centre is beyond the normal at the source, if that is certain.
  std::optional<bool> leads_to(const Rough_circle& circle) const {
    const double x = circle.centre[0] - source_[0];
    const double y = circle.centre[1] - source_[1];
    const double run = x * x_ + y * y_;
    return std::abs(run) > error_at(circle, x, y) ? std::optional(run > 0) : std::nullopt;
  }

  ORTHOSDG_INLINED Verdict against(const Rough_circle& circle) const {
    const double x = circle.centre[0] - source_[0];
    const double y = circle.centre[1] - source_[1];
    const double run = x * x_ + y * y_;
    const double depth =
        std::min(std::min(run, length_ - run), circle.radius - std::abs(x * y_ - y * x_));
    return {depth > 0, std::abs(depth) > error_at(circle, x, y)};
  }

 private:
  /// No term of a test is rounded more than 16 times.
  static constexpr double rounding = 16 * 0x1p-52;

  /// For a centre that is x and y from the source.
  ORTHOSDG_INLINED double error_at(const Rough_circle& circle, double x, double y) const {
    return circle.error + rounding * (std::abs(x) + std::abs(y) + size_);
  }

  Position<double> source_ = {};
  /// The unit direction.
  double x_ = 0;
  double y_ = 0;
  double length_ = 0;
  /// What its own error is a rounding of. It is infinite for a query that settles nothing.
  double size_ = HUGE_VAL;
};

}  // namespace orthosdg::detail
