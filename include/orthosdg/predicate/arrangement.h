// How two sites meet, in the words of CGAL's enumeration.
#pragma once

#include <orthosdg/predicate/questions.h>

#include <CGAL/Segment_Delaunay_graph_2/Arrangement_enum.h>
#include <orthosdg/number/extensions.h>

#include <array>
#include <cmath>
#include <cstddef>

namespace orthosdg::detail {

using Arrangement_enum = CGAL::SegmentDelaunayGraph_2::Internal::Arrangement_enum;
using Arrangement_type = Arrangement_enum::Arrangement_type;

/// Are the bounding boxes of two segments, in any direction, apart?
ORTHOSDG_INLINED inline bool are_apart(const Position<double>& a, const Position<double>& b,
                                       const Position<double>& c, const Position<double>& d) {
  const Position<double> low = upper_corner(lower_corner(a, b), lower_corner(c, d));
  const Position<double> high = lower_corner(upper_corner(a, b), upper_corner(c, d));
  return axes_below(high, low) != 0;
}

/// A box around a segment's interior, which is open along each axis in which it has a size.
class Open_bounds {
 public:
  /// The whole plane.
  Open_bounds() = default;
  Open_bounds(const Position<double>& a, const Position<double>& b)
      : low_(lower_corner(a, b)), high_(upper_corner(a, b)), open_axes_(axes_below(low_, high_)) {}

  /// True only if the closed site lies outside.
  ORTHOSDG_INLINED bool misses(const Site<double>& site) const {
    const Position<double> low = lower_corner(site.source, site.target);
    const Position<double> high = upper_corner(site.source, site.target);
    const int overlapping = axes_below(low, high_) & axes_below(low_, high);
    return ((open_axes_ & ~overlapping) | axes_below(high_, low) | axes_below(high, low_)) != 0;
  }

 private:
  Position<double> low_ = {-HUGE_VAL, -HUGE_VAL};
  Position<double> high_ = {HUGE_VAL, HUGE_VAL};
  int open_axes_ = 0;
};

/// For p on the segment's line: 0 before it, 1 at its source, 2 inside, 3 at its target, 4 beyond.
template <Directions Handled, class C>
std::size_t station(const Site<C>& segment, const Point_in<C>& p) {
  const auto beyond = [&](const Point_in<C>& end) {
    return static_cast<int>(sign_along<Handled>(segment.heading, end, p));
  };
  const int number = 2 + beyond(segment.source) + beyond(segment.target);
  return static_cast<std::size_t>(number);
}

template <Directions Handled, class C>
Arrangement_type arrange_point(const Site<C>& site, const Point_in<C>& p) {
  using A = Arrangement_enum;
  if (site.is_point()) return coincide(site.source, p) ? A::IDENTICAL : A::DISJOINT;
  static constexpr std::array<Arrangement_type, 5> by_station = {
      A::DISJOINT, A::TOUCH_1, A::INTERIOR, A::TOUCH_2, A::DISJOINT};
  return side_of<Handled>(site, p) == ZERO ? by_station[station<Handled>(site, p)] : A::DISJOINT;
}

template <Directions Handled, class C>
Arrangement_type arrange_collinear(const Site<C>& p, const Site<C>& q) {
  using A = Arrangement_enum;
  // Rows: the station of q's source on p. Columns: that of its target.
  static constexpr std::array<std::array<Arrangement_type, 5>, 5> table = {{
      {A::DISJOINT, A::TOUCH_12, A::OVERLAPPING_12, A::TOUCH_22_INTERIOR_2, A::INTERIOR_2},
      {A::TOUCH_11, A::DISJOINT, A::TOUCH_11_INTERIOR_1, A::IDENTICAL, A::TOUCH_11_INTERIOR_2},
      {A::OVERLAPPING_11, A::TOUCH_12_INTERIOR_1, A::INTERIOR_1, A::TOUCH_22_INTERIOR_1,
       A::OVERLAPPING_21},
      {A::TOUCH_21_INTERIOR_2, A::IDENTICAL, A::TOUCH_21_INTERIOR_1, A::DISJOINT, A::TOUCH_21},
      {A::INTERIOR_2, A::TOUCH_12_INTERIOR_2, A::OVERLAPPING_22, A::TOUCH_22, A::DISJOINT},
  }};
  return table[station<Handled>(p, q.source)][station<Handled>(p, q.target)];
}

/// Where a transversal line meets a segment: 0 at its source, 1 at its target, 2 inside, 3 nowhere.
template <Directions Handled, class C>
std::size_t meeting(const Site<C>& segment, const Site<C>& line) {
  const Sign at_source = side_of<Handled>(line, segment.source);
  const Sign at_target = side_of<Handled>(line, segment.target);
  if (at_source == at_target) return 3;
  if (at_source == ZERO) return 0;
  return at_target == ZERO ? 1 : 2;
}

template <Directions Handled, class C>
Arrangement_type arrange(const Site<C>& p, const Site<C>& q) {
  using A = Arrangement_enum;
  if (q.is_point()) return arrange_point<Handled>(p, q.source);
  if (p.is_point()) return arrange_point<Handled>(q, p.source);
  if (are_parallel(p.heading, q.heading)) {
    return side_of<Handled>(p, q.source) == ZERO ? arrange_collinear<Handled>(p, q) : A::DISJOINT;
  }
  static constexpr std::array<std::array<Arrangement_type, 4>, 4> table = {{
      {A::TOUCH_11, A::TOUCH_12, A::TOUCH_INTERIOR_12, A::DISJOINT},
      {A::TOUCH_21, A::TOUCH_22, A::TOUCH_INTERIOR_22, A::DISJOINT},
      {A::TOUCH_INTERIOR_11, A::TOUCH_INTERIOR_21, A::CROSSING, A::DISJOINT},
      {A::DISJOINT, A::DISJOINT, A::DISJOINT, A::DISJOINT},
  }};
  return table[meeting<Handled>(p, q)][meeting<Handled>(q, p)];
}

}  // namespace orthosdg::detail
