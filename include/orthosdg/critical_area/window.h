#pragma once

#include <orthosdg/diagram/probe.h>
#include <orthosdg/geometry/box_tree.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The area where defects fall: a box of a drawing, as a polygon in the diagram's coordinates.
class Window {
 public:
  /// A point of the rim. They sort counter-clockwise from its first corner.
  struct Rim_point {
    bool operator<(const Rim_point& other) const {
      return std::tie(side, run) < std::tie(other.side, other.run);
    }

    Index side;
    double run;
    Point point;
  };

  /// Not explicit: a box is a window.
  Window(const Box& box) : Window(box, {}, 1) {}

  /// Each side of the box becomes `pieces` straight ones.
  Window(const Box& box, Drawing_frame frame, int pieces) : box_(box), frame_(std::move(frame)) {
    const std::array<Point, 4> corners = corners_of(box);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      for (int k = 0; k < pieces; ++k)
        rim_.push_back(frame_.to_diagram(corners[i] +
                                         (corners[(i + 1) % 4] - corners[i]) * (1.0 * k / pieces)));
    }
    for (const Point corner : rim_) bounds_.include(corner);
    const std::array<Point, 4> plain = corners_of(bounds_);
    if (!std::equal(plain.begin(), plain.end(), rim_.begin(), rim_.end()))
      sides_ = Box_tree::in_order(
          rim_.size(), [&](Index side) { return box_between(rim_[side], end_of(side)); });
  }

  const Box& box() const { return box_; }
  const Drawing_frame& frame() const { return frame_; }
  const Box& bounds() const { return bounds_; }
  /// Counter-clockwise. Side i starts at corner i.
  const Ring& rim() const { return rim_; }

  bool contains(Point p) const {
    if (!sides_ || !bounds_.contains(p)) return bounds_.contains(p);
    int winding = 0;
    sides_->visit_meeting({p, {HUGE_VAL, p.y}}, [&](Index side) {
      winding += ray_crossing(p, rim_[side], end_of(side));
    });
    return winding != 0;
  }

  /// True only if it holds the whole box.
  bool plainly_holds(const Box& box) const {
    if (!bounds_.contains(box.low) || !bounds_.contains(box.high)) return false;
    bool is_near_rim = false;
    if (sides_) sides_->visit_meeting(box, [&](Index /*side*/) { is_near_rim = true; });
    return !is_near_rim && contains(box.low);
  }

  /// Calls visit(part) for the curve's parts inside, in order.
  template <class Visitor>
  void visit_parts(const Curve& curve, const Visitor& visit) const {
    Curve_access::visit_parts(curve, bounds_, [&](const Curve& part) {
      sides_ ? visit_cut_parts(part, visit) : visit(part);
    });
  }

  Rim_point nearest_on_rim(Point p) const {
    Rim_point nearest = {0, 0, rim_[0]};
    const auto try_side = [&](Index side) {
      const Point foot = nearest_on_segment(p, rim_[side], end_of(side));
      if (length(p - foot) < length(p - nearest.point))
        nearest = {side, length(foot - rim_[side]), foot};
    };
    if (!sides_) {
      for (Index side = 0; side < rim_.size(); ++side) try_side(side);
      return nearest;
    }
    sides_->visit_passing(
        [&](const Box& box) { return length(p - clamped(p, box)) < length(p - nearest.point); },
        [&](const Box_tree::Entry& side) { try_side(side.item); });
    return nearest;
  }

 private:
  Point end_of(Index side) const { return rim_[side + 1 == rim_.size() ? 0 : side + 1]; }

  /// Cuts the curve by the lines of the sides near it. A needless cut does no harm.
  template <class Visitor>
  void visit_cut_parts(const Curve& curve, const Visitor& visit) const {
    const Bisector& bisector = Curve_access::bisector(curve);
    const auto [source, target] = Curve_access::ends(curve);
    std::vector<double> cuts;
    sides_->visit_meeting(Curve_access::bounds(curve), [&, first = source.parameter,
                                                        last = target.parameter](Index side) {
      for (const double u : bisector.meetings(rim_[side], left_normal(end_of(side) - rim_[side]))) {
        if (first < u && u < last) cuts.push_back(u);
      }
    });
    std::sort(cuts.begin(), cuts.end());
    Curve::End from = source;
    for (std::size_t i = 0; i <= cuts.size(); ++i) {
      const Curve::End to = i < cuts.size() ? Curve::End{cuts[i], bisector.at(cuts[i])} : target;
      if (contains(bisector.away_from_turns(from.parameter, to.parameter)))
        visit(Curve(bisector, from, to));
      from = to;
    }
  }

  Box box_;
  Drawing_frame frame_;
  Ring rim_;
  Box bounds_;
  /// Empty if the rim is that of the bounds.
  std::optional<Box_tree> sides_;
};

}  // namespace orthosdg::detail
