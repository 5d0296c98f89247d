#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/impl/diagram/curve_parts.h>
#include <orthosdg/planar/point_location.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The area where defects fall: a box of a drawing, as a polygon in the diagram's coordinates. A
/// projection bends its rim. Without one it stays a box, and every question has a short answer.
class Window {
 public:
  /// Not explicit: a box is a window.
  Window(const Box& box)
      : Window(
            box, [](Point p) { return p; }, 1) {}

  /// Each side of the box becomes `pieces` straight ones.
  Window(const Box& box, const std::function<Point(Point)>& to_diagram, int pieces) {
    const std::array<Point, 4> corners = corners_of(box);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      for (int k = 0; k < pieces; ++k)
        rim_.push_back(
            to_diagram(corners[i] + (corners[(i + 1) % 4] - corners[i]) * (1.0 * k / pieces)));
    }
    for (const Point corner : rim_) bounds_.include(corner);
    const std::array<Point, 4> plain = corners_of(bounds_);
    if (!std::equal(plain.begin(), plain.end(), rim_.begin(), rim_.end()))
      sides_ = Box_tree::in_order(
          rim_.size(), [&](Index side) { return box_between(rim_[side], end_of(side)); });
  }

  const Box& bounds() const { return bounds_; }

  bool contains(Point p) const {
    if (!sides_ || !bounds_.contains(p)) return bounds_.contains(p);
    int winding = 0;
    sides_->visit_meeting(Nudged_point(p).ray(), [&](Index side) {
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
    detail::visit_parts(curve, bounds_, [&](const Curve& part) {
      sides_ ? visit_cut_parts(part, visit) : visit(part);
    });
  }

  /// Calls visit(side) along a short ring that winds around all of the box as the rim does.
  template <class Visitor>
  void visit_rim_around(const Box& box, const Visitor& visit) const {
    if (!meet(box, bounds_)) return;
    if (!sides_) {
      const std::array<Point, 4> corners =
          corners_of(shared_by(bounds_, box.grown(std::max(box.width(), box.height()))));
      for (std::size_t i = 0; i < 4; ++i) visit(Segment{corners[i], corners[(i + 1) % 4]});
      return;
    }
    // A shortcut stays in the bounds of the sides that it replaces, and those miss the box.
    sides_->visit_split([&](const Box& other) { return meet(other, box); },
                        [&](const Box_tree::Entry& side) {
                          visit(Segment{rim_[side.item], end_of(side.item)});
                        },
                        [&](Range<Box_tree::Entry> sides, const Box& /*bounds*/) {
                          visit(Segment{rim_[sides[0].item], end_of(sides[sides.size() - 1].item)});
                        });
  }

 private:
  Point end_of(Index side) const { return rim_[side + 1 == rim_.size() ? 0 : side + 1]; }

  /// Cuts the curve by the lines of the sides near it. A needless cut does no harm.
  template <class Visitor>
  void visit_cut_parts(const Curve& curve, const Visitor& visit) const {
    const Bisector& bisector = curve.bisector();
    const auto [source, target] = curve.ends();
    std::vector<double> cuts;
    sides_->visit_meeting(bounds_of(curve), [&, first = source.parameter,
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

  /// Counter-clockwise. Side i starts at corner i.
  Ring rim_;
  Box bounds_;
  /// The rim's sides by place, or nothing if the window is just the box bounds_.
  std::optional<Box_tree> sides_;
};

}  // namespace orthosdg::detail
