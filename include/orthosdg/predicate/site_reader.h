// From CGAL's sites to ours. CGAL keeps a crossing as its two segments and rounds it on access, so
// crossings are recomputed here from those segments.
#pragma once

#include <orthosdg/circle/site.h>
#include <orthosdg/number/exact_coordinate.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/number/rounding_error.h>

#include <cmath>
#include <tuple>
#include <type_traits>

namespace orthosdg::detail {

/// The two ends of an input segment, or an input point twice. CGAL's accessors would take a branch
/// on the kind of site, which cannot be predicted.
template <class Cgal_site>
struct Input_ends : Cgal_site {
  static auto of(const Cgal_site& site) {
    const auto& points = site.*&Input_ends::p_;
    return std::tie(points[0], points[static_cast<int>(site.is_segment())]);
  }
};

/// Of an input point, or of an input segment's source.
template <class Cgal_site>
ORTHOSDG_INLINED inline Position<double> input_position(const Cgal_site& site) {
  return position_of(std::get<0>(Input_ends<Cgal_site>::of(site)));
}

/// An input site with floating-point coordinates. A diagonal heading is yet to be checked.
template <class Cgal_site>
ORTHOSDG_INLINED inline Site<double> unchecked_site(const Cgal_site& site) {
  const auto [from, to] = Input_ends<Cgal_site>::of(site);
  const Position<double> source = position_of(from);
  const Position<double> target = position_of(to);
  return {source, target, heading_between(source, target)};
}

/// The same, where the caller has already branched on the kind of site.
template <class Cgal_site>
ORTHOSDG_INLINED inline Site<double> unchecked_site(const Cgal_site& site, bool is_segment) {
  const Position<double> source = input_position(site);
  const Position<double> target =
      is_segment ? position_of(site.target_of_supporting_site()) : source;
  return {source, target, is_segment ? heading_between(source, target) : Heading::none};
}

/// Reads sites into coordinates of type C, and remembers what went wrong.
template <Directions Handled, class C>
class Site_reader {
  using Point = Position<C>;
  static constexpr bool rounds = std::is_same_v<C, double>;

 public:
  /// Some coordinate does not fit in C.
  bool was_rounded() const { return was_rounded_; }
  /// Some segment has a direction that is not handled. Unreliable once was_rounded().
  bool met_other_direction() const { return met_other_direction_; }
  bool succeeded() const { return !was_rounded_ && !met_other_direction_; }

  template <class Cgal_point>
  Point point(const Cgal_point& p) {
    if constexpr (rounds && std::is_floating_point_v<std::decay_t<decltype(p.x())>>) {
      return position_of(p);
    } else {
      return {coordinate(p.x()), coordinate(p.y())};
    }
  }

  template <class Cgal_point>
  Site<C> segment(const Cgal_point& source, const Cgal_point& target) {
    Site<C> result{point(source), point(target), Heading::none};
    result.heading = heading(result.source, result.target);
    return result;
  }

  template <class Cgal_site>
  Site<C> site(const Cgal_site& site) {
    if (!site.is_input()) return site_with_crossings(site);
    const auto [source, target] = Input_ends<Cgal_site>::of(site);
    return segment(source, target);
  }

  /// Where the lines of two segments meet.
  Point crossing(const Site<C>& a, const Site<C>& b) {
    if (met_other_direction_) return a.source;
    if constexpr (Handled == Directions::axes_and_diagonals) {
      if (is_diagonal(a.heading)) return crossing_of_diagonal(a, b);
      if (is_diagonal(b.heading)) return crossing_of_diagonal(b, a);
    }
    return step_y(a.heading) == 0 ? Point{b.source[0], a.source[1]}
                                  : Point{a.source[0], b.source[1]};
  }

 private:
  template <class Number>
  C coordinate(const Number& x) {
    if constexpr (rounds) {
      const auto [low, high] = CGAL::to_interval(x);
      was_rounded_ |= low != high;
      return low;
    } else {
      return To_exact<C>()(x);
    }
  }

  Heading heading(const Point& from, const Point& to) {
    const Heading result = heading_between(from, to);
    if (is_diagonal(result)) {
      met_other_direction_ |= Handled == Directions::axes || !is_at_45_degrees(from, to, result);
    }
    return result;
  }

  bool is_at_45_degrees(const Point& from, const Point& to, Heading quadrant) {
    const bool rises = step_x(quadrant) == step_y(quadrant);
    const C& y_start = rises ? from[1] : to[1];
    const C& y_end = rises ? to[1] : from[1];
    if (to[0] - from[0] != y_end - y_start) return false;
    if constexpr (rounds) {
      const double error_x = rounding_error(to[0], -from[0]);
      const double error_y = rounding_error(y_end, -y_start);
      was_rounded_ |= !std::isfinite(error_x + error_y);
      return error_x == error_y;
    }
    return true;
  }

  template <class Cgal_site>
  ORTHOSDG_NOT_INLINED Site<C> site_with_crossings(const Cgal_site& site) {
    if (site.is_point()) {
      const Site<C> a =
          segment(site.source_of_supporting_site(0), site.target_of_supporting_site(0));
      const Site<C> b =
          segment(site.source_of_supporting_site(1), site.target_of_supporting_site(1));
      const Point p = crossing(a, b);
      return {p, p, Heading::none};
    }
    const Site<C> line =
        segment(site.source_of_supporting_site(), site.target_of_supporting_site());
    const auto cut = [&](unsigned end) {
      return crossing(
          line, segment(site.source_of_crossing_site(end), site.target_of_crossing_site(end)));
    };
    return {site.is_input(0) ? line.source : cut(0), site.is_input(1) ? line.target : cut(1),
            line.heading};
  }

  /// Moves from the diagonal's source by `run` along x.
  Point crossing_of_diagonal(const Site<C>& diagonal, const Site<C>& other) {
    const bool rises = step_x(diagonal.heading) == step_y(diagonal.heading);
    const auto sloped = [&](const C& x) { return rises ? x : C(-x); };
    const Point& from = diagonal.source;
    const auto gap = [&](unsigned axis) { return sum(other.source[axis], -from[axis]); };
    if (step_x(other.heading) == 0) return {other.source[0], sum(from[1], sloped(gap(0)))};
    if (step_y(other.heading) == 0) return {sum(from[0], sloped(gap(1))), other.source[1]};
    const C run = half(sum(gap(0), sloped(gap(1))));
    return {sum(from[0], run), sum(from[1], sloped(run))};
  }

  C sum(const C& a, const C& b) {
    if constexpr (rounds) was_rounded_ |= rounding_error(a, b) != 0;
    return a + b;
  }

  C half(const C& x) {
    if constexpr (rounds) was_rounded_ |= x != 0 && std::abs(x) < 0x1p-1021;
    return x * C(0.5);
  }

  bool was_rounded_ = false;
  bool met_other_direction_ = false;
};

}  // namespace orthosdg::detail
