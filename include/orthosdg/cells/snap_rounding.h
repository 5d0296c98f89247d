// Snap rounding (Hobby; Guibas and Marimont) on the finest grid that doubles hold everywhere in the
// picture. The grid square around each end and each crossing is hot, and an arrow is bent through
// the centre of every hot square that it passes. No two of the resulting pieces clash.
#pragma once

#include <orthosdg/cells/arrow.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/polygon.h>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

class Snap_grid {
 public:
  explicit Snap_grid(double magnitude) : step_(std::ldexp(1, std::ilogb(magnitude) - 52)) {}

  double step() const { return step_; }

  Point snapped(Point p) const {
    return {std::nearbyint(p.x / step_) * step_, std::nearbyint(p.y / step_) * step_};
  }

  /// The arrows, whose ends are on the grid, each as the points that it now passes.
  Lists<Point> round(const std::vector<Arrow>& arrows) const {
    const auto tree = Box_tree::in_order(arrows.size(), [&](Index i) { return arrows[i].box(); });
    std::vector<std::pair<Index, Point>> passes;
    for (Index i = 0; i < arrows.size(); ++i) {
      const Arrow& a = arrows[i];
      tree.visit_meeting(a.box(), [&](Index j) {
        const Arrow& b = arrows[j];
        for (const Point end : {b.from, b.to}) {
          if (end != a.from && end != a.to && passes_square(a, end)) passes.emplace_back(i, end);
        }
        if (j <= i || !cross_properly(a, b)) return;
        const Point hot = crossing_of(a, b);
        tree.visit_meeting({hot, hot}, [&](Index k) {
          if (passes_square(arrows[k], hot)) passes.emplace_back(k, hot);
        });
      });
    }
    const Lists<Point> passed(arrows.size(), [&](const auto& add) {
      for (const auto& [arrow, point] : passes) add(arrow, point);
    });
    Lists<Point> paths;
    Polyline path;
    for (Index i = 0; i < arrows.size(); ++i) {
      const auto [from, to] = arrows[i];
      const Point way = {to.x < from.x ? -1.0 : 1.0, to.y < from.y ? -1.0 : 1.0};
      path.assign(passed[i].begin(), passed[i].end());
      path.insert(path.end(), {from, to});
      std::sort(path.begin(), path.end(), [&](Point p, Point q) {
        return Point{p.x * way.x, p.y * way.y} < Point{q.x * way.x, q.y * way.y};
      });
      path.erase(std::unique(path.begin(), path.end()), path.end());
      paths.append([&](const auto& add) { std::for_each(path.begin(), path.end(), add); });
    }
    return paths;
  }

 private:
  __extension__ using Wide = __int128;

  struct Steps {
    std::int64_t x;
    std::int64_t y;
  };

  Steps between(Point from, Point to) const {
    const auto steps = [&](double x) { return static_cast<std::int64_t>(x / step_); };
    return {steps(to.x) - steps(from.x), steps(to.y) - steps(from.y)};
  }

  static Wide cross(Steps a, Steps b) { return Wide{a.x} * b.y - Wide{a.y} * b.x; }

  bool cross_properly(const Arrow& a, const Arrow& b) const {
    const auto parts = [&](const Arrow& line, const Arrow& other) {
      const Steps along = between(line.from, line.to);
      const Wide first = cross(along, between(line.from, other.from));
      const Wide second = cross(along, between(line.from, other.to));
      return (first < 0 && second > 0) || (first > 0 && second < 0);
    };
    return parts(a, b) && parts(b, a);
  }

  /// A square holds its lower and left sides, and so of its corners only the one between those.
  bool passes_square(const Arrow& arrow, Point centre) const {
    if (!arrow.box().contains(centre)) return false;
    const Steps along = between(arrow.from, arrow.to);
    const Wide doubled_height = 2 * cross(along, between(arrow.from, centre));
    const Wide reach = Wide{std::abs(along.x)} + std::abs(along.y);
    return (-reach < doubled_height && doubled_height < reach) ||
           doubled_height == Wide{along.x} - along.y;
  }

  /// The centre of the square that holds the crossing.
  Point crossing_of(const Arrow& a, const Arrow& b) const {
    using Integer = boost::multiprecision::int256_t;
    const Steps along = between(a.from, a.to);
    const Steps other = between(b.from, b.to);
    const Wide sign = cross(along, other) < 0 ? -1 : 1;
    const Integer divisor(2 * sign * cross(along, other));
    const Integer share(2 * sign * cross(between(a.from, b.from), other));
    const auto coordinate = [&](double start, std::int64_t run) {
      const Integer raised = share * run + divisor / 2;
      const Integer floored =
          raised < 0 ? Integer((raised - divisor + 1) / divisor) : raised / divisor;
      return static_cast<double>(static_cast<std::int64_t>(start / step_) +
                                 static_cast<std::int64_t>(floored)) *
             step_;
    };
    return {coordinate(a.from.x, along.x), coordinate(a.from.y, along.y)};
  }

  double step_;
};

}  // namespace orthosdg::detail
