// Point in polygon. A ray from the point towards +x crosses some edges of a closed path, and those
// crossings add up to the path's winding number around the point. Callers differ only in the index
// with which they find the edges near the ray.
#pragma once

#include <orthosdg/planar/turn.h>

#include <cmath>

namespace orthosdg::detail {

/// A point that has moved a vanishing way along a segment, and far less than that to one side. It
/// lies on no line, so it is plainly inside or outside of any polygon.
class Nudged_point {
 public:
  /// Not explicit: unless a caller cares, a point moves towards +x and then towards +y.
  Nudged_point(Point at) : Nudged_point(at, {{0, 0}, {1, 0}}, POSITIVE) {}
  /// `side` is POSITIVE for the left.
  Nudged_point(Point at, const Segment& along, Sign side) : at_(at), along_(along), side_(side) {}

  /// Only edges that meet this box can cross the ray.
  Box ray() const { return {at_, {HUGE_VAL, at_.y}}; }

  bool is_below(Point p) const {
    if (at_.y != p.y) return at_.y < p.y;
    return along_.to.y != along_.from.y ? along_.to.y < along_.from.y
                                        : (along_.to.x < along_.from.x) == (side_ == POSITIVE);
  }

  /// POSITIVE to the left of the line, and never ZERO.
  Sign side_of(const Segment& line) const {
    if (const Sign plain = turn(line.from, line.to, at_); plain != ZERO) return plain;
    if (const Sign leaving = turn_between(line, along_); leaving != ZERO) return leaving;
    return (line.from < line.to) == (along_.from < along_.to) ? side_ : -side_;
  }

 private:
  Point at_;
  Segment along_;
  Sign side_;
};

/// +1 if the edge crosses the point's ray on its way up, −1 on its way down, and else 0.
inline int ray_crossing(const Nudged_point& p, Point from, Point to) {
  const bool rises = p.is_below(to);
  if (rises == p.is_below(from) || p.side_of({from, to}) != (rises ? POSITIVE : NEGATIVE)) return 0;
  return rises ? 1 : -1;
}

/// +1 if a point that takes this way crosses onto the edge's left side, −1 if onto its right, and
/// else 0. It is nudged as by default.
inline int way_crossing(const Segment& way, const Segment& edge) {
  const Sign side = Nudged_point(way.to).side_of(edge);
  if (side == Nudged_point(way.from).side_of(edge)) return 0;
  // Nudging the way is as nudging the edge in the opposite direction.
  const auto side_of_way = [&](Point end) {
    return Nudged_point(end, {{0, 0}, {-1, 0}}, POSITIVE).side_of(way);
  };
  return side_of_way(edge.from) == side_of_way(edge.to) ? 0 : static_cast<int>(side);
}

}  // namespace orthosdg::detail
