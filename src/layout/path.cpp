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

/// Without repeated points, or points in the middle of a straight run.
Polyline spine_of(const Element& path) {
  Polyline spine;
  for (const Grid_point& step : path.points) {
    const Point p = {static_cast<double>(step.x), static_cast<double>(step.y)};
    if (!spine.empty() && spine.back() == p) continue;
    if (spine.size() >= 2) {
      const Point before = spine.back() - spine[spine.size() - 2];
      if (cross(before, p - spine.back()) == 0 && dot(before, p - spine.back()) > 0)
        spine.pop_back();
    }
    spine.push_back(p);
  }
  return spine;
}

/// The right-hand side of the turn at `at`.
void add_join(Point from, Point at, Point to, double half_width, Ring& outline) {
  const Point in = unit(at - from);
  const Point out = unit(to - at);
  const Point before = at + rounded(right_of(in) * half_width);
  const Point after = at + rounded(right_of(out) * half_width);
  const double sine = cross(in, out);
  if (sine >= 0 && dot(at - from, to - at) < 0) {
    outline.insert(outline.end(),
                   {before + rounded(in * half_width), after - rounded(out * half_width)});
    return;
  }
  // From `before` along `in` to where the two offset lines meet.
  const double to_mitre = sine == 0 ? 0 : cross(after - before, out) / sine;
  const double room = sine > 0 ? 2 : std::min(length(at - from), length(to - at));
  if (std::abs(to_mitre) <= half_width + room) {
    outline.push_back(before + in * to_mitre);
  } else {
    outline.insert(outline.end(), {before, sine > 0 ? before : at, after});
  }
}

/// From the right-hand side around the end to the left-hand side.
void add_cap(Point end, Point direction, double half_width, double extension, bool is_round,
             Ring& outline) {
  const Point right = right_of(direction) * half_width;
  if (!is_round) {
    const Point tip = end + rounded(direction * extension);
    outline.insert(outline.end(), {tip + rounded(right), tip - rounded(right)});
    return;
  }
  constexpr int corners = 16;
  const double half_step = boost::math::double_constants::pi / (2 * corners);
  for (int i = 0; i < corners; ++i) {
    const double angle = (2 * i + 1) * half_step;
    const Point on_circle = right * std::cos(angle) + direction * (half_width * std::sin(angle));
    outline.push_back(end + rounded(on_circle * (1 / std::cos(half_step))));
  }
}

}  // namespace

Ring path_outline(const Element& path) {
  using Ends = Element::Ends;
  const double half_width = static_cast<double>(path.width) / 2;
  const auto extension = [&](std::int64_t custom) {
    return static_cast<double>(path.ends == Ends::custom   ? custom
                               : path.ends == Ends::square ? path.width / 2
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
