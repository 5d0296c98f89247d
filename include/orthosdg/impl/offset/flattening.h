// From the arcs of an offset to chords.
#pragma once

#include <orthosdg/impl/offset/offset_tracer.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace orthosdg::detail {

/// The widest angle whose chord stays within the tolerance.
inline double angle_step(double distance, double tolerance, Chords chords = Chords::inscribed) {
  const double share = tolerance / distance;
  const double widest = chords == Chords::inscribed ? std::sqrt(8 * tolerance / distance)
                                                    : 2 * std::atan(std::sqrt(share * (2 + share)));
  return std::min(full_turn / 16, widest);
}

/// Throws std::invalid_argument unless a loop at this distance can be flattened.
inline void check_flattening(double distance, double tolerance) {
  constexpr double finest_step = 1e-7;
  if (!(distance > 0 && std::isfinite(distance) && tolerance > 0 &&
        angle_step(distance, tolerance) > finest_step))
    throw std::invalid_argument(
        "orthosdg: the distance must be positive, and the tolerance not too small for it");
}

/// The points between an arc's ends lie at fixed angles. So a chord depends on no end but its own,
/// and tiles that each have only a part of the arc right draw that part alike.
///
/// An inscribed chord stays in the cell of its arc's centre, and so crosses nothing.
class Flattener {
 public:
  Flattener(double distance, double tolerance, Chords chords)
      : distance_(distance),
        chords_(chords),
        quarter_(static_cast<std::int64_t>(
            std::ceil(full_turn / 4 / angle_step(distance, tolerance, chords)))),
        step_(full_turn / static_cast<double>(4 * quarter_)) {}

  Ring ring_of(const Offset_loop& loop) {
    Ring ring;
    ring.reserve(loop.size() + static_cast<std::size_t>(4 * std::min(quarter_, most_kept)));
    for (const Offset_piece& piece : loop) add_points(piece, ring);
    return ring;
  }

  /// All but the last, which the next piece starts with.
  void add_points(const Offset_piece& piece, Polyline& points) {
    points.push_back(piece.from);
    if (!piece.is_arc()) return;
    const Point centre = piece.site[0];
    const Point first_way = piece.from - centre;
    const std::int64_t sense = piece.sweep > 0 ? 1 : -1;
    const double start = static_cast<double>(sense) * std::atan2(first_way.y, first_way.x) / step_;
    // A fixed angle within this share of a step from an end would only add a tiny chord.
    constexpr double too_near = 1e-6;
    const double end = start + std::abs(piece.sweep) / step_ - too_near;
    auto i = static_cast<std::int64_t>(std::ceil(start + too_near));
    if (chords_ == Chords::inscribed) {
      for (; static_cast<double>(i) < end; ++i)
        points.push_back(centre + way(sense * i) * distance_);
      return;
    }
    Point last = unit(first_way);
    const auto add_corner = [&](Point next) {
      const Point between = last + next;
      const Point on_arc = centre + unit(between) * distance_;
      points.push_back(centre + (on_arc - centre) * (2 / length(between)));
      last = next;
    };
    for (; static_cast<double>(i) < end; ++i) add_corner(way(sense * i));
    add_corner(unit(piece.to - centre));
  }

 private:
  /// The unit vector at so many steps. Those along the axes are exact.
  Point way(std::int64_t steps) {
    const std::int64_t turned = steps < 0 ? steps + 8 * quarter_ : steps;
    const std::int64_t quarters = turned / quarter_;
    const Point p = way_in_first_quarter(turned - quarters * quarter_);
    const Point half_turned = quarters % 4 < 2 ? p : p * -1;
    return quarters % 2 == 0 ? half_turned : left_normal(half_turned);
  }

  Point way_in_first_quarter(std::int64_t steps) {
    const auto computed = [&](auto i) {
      return Point{std::cos(static_cast<double>(i) * step_),
                   std::sin(static_cast<double>(i) * step_)};
    };
    if (steps >= most_kept) return computed(steps);
    const auto place = static_cast<std::size_t>(steps);
    while (ways_.size() <= place) ways_.push_back(computed(ways_.size()));
    return ways_[place];
  }

  static constexpr std::int64_t most_kept = 256;

  double distance_;
  Chords chords_;
  /// The number of steps in a right angle.
  std::int64_t quarter_;
  double step_;
  std::vector<Point> ways_;
};

}  // namespace orthosdg::detail
