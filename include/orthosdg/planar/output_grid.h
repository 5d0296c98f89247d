#pragma once

#include <orthosdg/geometry/box.h>

#include <cmath>

namespace orthosdg::detail {

/// The points that a result may have: those with some number of decimals, each as its nearest
/// double. By default they are all doubles.
class Output_grid {
 public:
  /// Up to so many steps from zero, a double is within a quarter of a step of its decimal.
  static constexpr double most_steps = 0x1p50;
  /// Doubles hold the powers of ten up to this one.
  static constexpr unsigned most_decimals = 22;

  Output_grid() = default;
  explicit Output_grid(unsigned decimals) : steps_in_a_unit_(1) {
    for (unsigned i = 0; i < decimals; ++i) steps_in_a_unit_ *= 10;
  }

  bool is_decimal() const { return steps_in_a_unit_ != 0; }
  double step() const { return is_decimal() ? 1 / steps_in_a_unit_ : 0; }

  /// These two are for a decimal grid. Steps are whole numbers.
  Point steps_of(Point p) const {
    return {std::nearbyint(p.x * steps_in_a_unit_), std::nearbyint(p.y * steps_in_a_unit_)};
  }
  Point point_at(Point steps) const {
    // Adding zero turns −0 into 0.
    return {steps.x / steps_in_a_unit_ + 0.0, steps.y / steps_in_a_unit_ + 0.0};
  }

  Point snapped(Point p) const { return is_decimal() ? point_at(steps_of(p)) : p; }

  /// The largest box with corners on the grid that is inside this one, give or take `slack`. It may
  /// be empty.
  Box within(const Box& box, double slack) const {
    if (!is_decimal()) return box;
    const Point low = box.grown(slack).low * steps_in_a_unit_;
    const Point high = box.grown(slack).high * steps_in_a_unit_;
    const Point nearest_low = steps_of(box.low);
    const Point nearest_high = steps_of(box.high);
    return {point_at(nearest_low +
                     Point{nearest_low.x < low.x ? 1.0 : 0.0, nearest_low.y < low.y ? 1.0 : 0.0}),
            point_at(nearest_high - Point{nearest_high.x > high.x ? 1.0 : 0.0,
                                          nearest_high.y > high.y ? 1.0 : 0.0})};
  }

 private:
  /// 0 for all doubles.
  double steps_in_a_unit_ = 0;
};

}  // namespace orthosdg::detail
