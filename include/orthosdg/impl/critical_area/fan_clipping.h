// Cuts a fan down to the window. Nothing is decided about inside and outside: the part in the
// window is a signed sum of fans, one for each side of the window that the rays meet.
#pragma once

#include <orthosdg/impl/critical_area/fan.h>
#include <orthosdg/impl/critical_area/window.h>

#include <algorithm>
#include <array>

namespace orthosdg::detail {

/// `side` is the fan from the same site to a side of the window. Calls visit(part) for the rays
/// that are in both fans, each as far as the nearer of the two rims. Where they nearly coincide,
/// either will do.
template <class Visitor>
void visit_up_to_side(const Fan& whole, const Fan& side, const Visitor& visit) {
  if (!whole.overlaps(side.first.bearing, side.last.bearing)) return;
  const Fan fan = whole.between(side.first.bearing, side.last.bearing);
  const Point inwards = left_normal(unit(side.rim.direction));
  const auto visit_between = [&](Fan::End from, Fan::End to) {
    // A parabola may touch the side, but not at all three places.
    double room = 0;
    for (const double u : {from.parameter, from.parameter / 2 + to.parameter / 2, to.parameter})
      room += dot(inwards, fan.rim.at(u) - side.rim.origin);
    visit(room > 0 ? Fan{fan.is_radial, fan.rim, from, to}
                   : side.between(from.bearing, to.bearing));
  };
  std::array<double, 2> cuts = fan.rim.meetings(side.rim.origin, inwards);
  if (cuts[1] < cuts[0]) std::swap(cuts[0], cuts[1]);
  Fan::End from = fan.first;
  for (const double u : cuts) {
    if (!(from.parameter < u && u < fan.last.parameter)) continue;
    const Fan::End cut = fan.end_at_parameter(u);
    visit_between(std::exchange(from, cut), cut);
  }
  visit_between(from, fan.last);
}

/// Calls visit(part, sign) for fans whose signed sum is the part of this one in the window.
///
/// Each ray counts up to where it leaves the window, less up to where it enters. That sum is
/// continuous in all coordinates, so rounding costs no more than the strip that it sweeps.
template <class Visitor>
void visit_in_window(const Window& window, const Rays& rays, const Fan& fan, const Visitor& visit) {
  const Box bounds = fan.bounds(rays);
  if (window.plainly_holds(bounds)) return visit(fan, 1);
  window.visit_rim_around(bounds, [&](const Segment& segment) {
    visit_fans_to(rays, segment, [&](const Fan& side, int sign) {
      visit_up_to_side(fan, side, [&](const Fan& part) { visit(part, sign); });
    });
  });
}

}  // namespace orthosdg::detail
