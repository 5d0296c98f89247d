// Joins and round ends are shaped as KLayout draws them.
#include "layout/path.h"

#include <boost/math/constants/constants.hpp>

#include <algorithm>
#include <cmath>

namespace orthosdg::detail::io {
namespace {

Point right_of(Point direction) { return {direction.y, -direction.x}; }

/// Offsets are rounded before they are added, so that both sides of a path round alike.
Point rounded(Point v) { return {std::round(v.x), std::round(v.y)}; }

/// `length` along a unit vector. An axis-aligned or diagonal step is put on the grid, so that
/// such paths keep their directions. Any other is rounded only once its mitre is known.
Point step_along(Point direction, double length) {
  const bool is_octilinear =
      direction.x == 0 || direction.y == 0 || std::abs(direction.x) == std::abs(direction.y);
  return is_octilinear ? rounded(direction * length) : direction * length;
}

/// Whether `middle` is less than half a grid step off the straight way.
bool is_on_the_way(Point from, Point middle, Point to) {
  return std::abs(cross(to - from, middle - from)) < length(to - from) / 2 &&
         dot(middle - from, to - from) >= 0 && dot(middle - to, from - to) >= 0;
}

/// Without repeated points, or points in the middle of a straight run.
Polyline spine_of(const Element& path) {
  Polyline spine;
  for (const Grid_point& step : path.points) {
    const Point p = {static_cast<double>(step.x), static_cast<double>(step.y)};
    if (!spine.empty() && spine.back() == p) continue;
    if (spine.size() >= 2 && is_on_the_way(spine[spine.size() - 2], spine.back(), p))
      spine.pop_back();
    spine.push_back(p);
  }
  return spine;
}

/// The right-hand side of the turn at `at`.
void add_join(Point from, Point at, Point to, double half_width, Ring& outline) {
  const Point in = unit(at - from);
  const Point out = unit(to - at);
  const Point before = step_along(right_of(in), half_width);
  const Point after = step_along(right_of(out), half_width);
  const auto add = [&](std::initializer_list<Point> offsets) {
    for (const Point offset : offsets) outline.push_back(at + rounded(offset));
  };
  const double sine = cross(in, out);
  if (sine == 0)
    return add({before + step_along(in, half_width), after - step_along(out, half_width)});
  // Lengths, in steps of the grid, that differ by less than this are taken to be equal.
  constexpr double slack = 1e-10;
  // How far each offset line runs past the turn before they meet; negative on the inner side.
  const double past_in = cross(after - before, out) / sine;
  const double past_out = cross(before - after, in) / sine;
  if ((past_in < -slack) != (past_out < -slack)) return add({before, after});
  if (-past_in > length(at - from) + length(before) + slack ||
      -past_out > length(to - at) + length(after) + slack)
    return add({before, {}, after});  // The inner lines are too short to meet.
  if (past_in < length(before) + slack && past_out < length(after) + slack)
    return add({before + in * past_in});
  add({before + in * std::min(past_in, length(before)),
       after - out * std::min(past_out, length(after))});
}

/// From the right-hand side around the end to the left-hand side.
void add_cap(Point end, Point direction, double half_width, double extension, bool is_round,
             Ring& outline) {
  const Point right = step_along(right_of(direction), half_width);
  if (!is_round) {
    const Point tip = step_along(direction, extension);
    outline.insert(outline.end(), {end + rounded(tip + right), end + rounded(tip - right)});
    return;
  }
  constexpr int corners = 16;
  const double half_step = boost::math::double_constants::pi / (2 * corners);
  for (int i = 0; i < corners; ++i) {
    const double angle = (2 * i + 1) * half_step;
    const Point on_circle = right * std::cos(angle) + direction * (extension * std::sin(angle));
    outline.push_back(end + rounded(on_circle * (1 / std::cos(half_step))));
  }
}

}  // namespace

Ring path_outline(const Element& path) {
  using Ends = Element::Ends;
  const double half_width = static_cast<double>(path.width) / 2;
  const auto extension = [&](std::int64_t custom) {
    return static_cast<double>(path.ends == Ends::custom  ? custom
                               : path.ends != Ends::flush ? path.width / 2
                                                          : 0);
  };
  Polyline spine = spine_of(path);
  Ring outline;
  for (const bool is_return : {false, true}) {
    for (std::size_t i = 2; i < spine.size(); ++i)
      add_join(spine[i - 2], spine[i - 1], spine[i], half_width, outline);
    const Point direction = spine.size() < 2 ? Point{is_return ? -1.0 : 1.0, 0}
                                             : unit(spine.back() - spine[spine.size() - 2]);
    add_cap(spine.back(), direction, half_width,
            extension(is_return ? path.begin_extension : path.end_extension),
            path.ends == Ends::round, outline);
    std::reverse(spine.begin(), spine.end());
  }
  return outline;
}

}  // namespace orthosdg::detail::io
