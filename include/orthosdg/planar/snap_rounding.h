// Snap rounding (Hobby; Guibas and Marimont) on a square grid.
// The grid square around each end and each crossing is hot, and a segment is bent through
// the centre of every hot square that it passes. No two of the resulting pieces intersect.
#pragma once

#include <orthosdg/geometry/lists.h>
#include <orthosdg/geometry/point_sort.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/number/counters.h>
#include <orthosdg/number/extensions.h>
#include <orthosdg/planar/arrangement.h>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace orthosdg::detail {

class Snap_grid {
 public:
  /// The step must be a power of two, and all coordinates at most 2⁵³ steps.
  explicit Snap_grid(double step) : step_(step) {}

  /// The finest grid that doubles hold up to this coordinate.
  static Snap_grid finest_up_to(double magnitude) {
    return Snap_grid(
        std::ldexp(1, std::ilogb(magnitude) + 1 - std::numeric_limits<double>::digits));
  }

  double step() const { return step_; }

  Point snapped(Point p) const {
    return {std::nearbyint(p.x / step_) * step_, std::nearbyint(p.y / step_) * step_};
  }

  /// The segments, whose ends are on the grid, each as the points that it now passes.
  Lists<Point> round(const std::vector<Segment>& segments) const {
    const std::vector<Point> hot = hot_squares(segments);
    const auto tree = Box_tree::sorted(hot.size(), [&](Index i) { return Box{hot[i], hot[i]}; });
    Lists<Point> paths;
    Polyline path;
    for (const Segment& segment : segments) {
      const auto [from, to] = segment;
      const Point way = {to.x < from.x ? -1.0 : 1.0, to.y < from.y ? -1.0 : 1.0};
      path.assign({from, to});
      const Box span = segment.box();
      const Line_filter line(segment, step_);
      tree.visit_passing([&](const Box& box) { return meet(box, span) && line.may_pass(box); },
                         [&](const Box_tree::Entry& entry) {
                           if (passes_square(segment, entry.box.low)) path.push_back(entry.box.low);
                         });
      std::sort(path.begin(), path.end(), [&](Point p, Point q) {
        return Point{p.x * way.x, p.y * way.y} < Point{q.x * way.x, q.y * way.y};
      });
      path.erase(std::unique(path.begin(), path.end()), path.end());
      paths.append([&](const auto& add) { std::for_each(path.begin(), path.end(), add); });
    }
    return paths;
  }

  /// The centres of the squares around the ends and the crossings, each once.
  std::vector<Point> hot_squares(const std::vector<Segment>& segments) const {
    std::vector<Point> hot;
    std::vector<Segment> with_length;
    for (const Segment& segment : segments) {
      hot.insert(hot.end(), {segment.from, segment.to});
      if (segment.from != segment.to) with_length.push_back(segment);
    }
    visit_intersections(Arrangement(with_length), [&](Index i, Index j) {
      if (cross_properly(with_length[i], with_length[j]))
        hot.push_back(crossing_of(with_length[i], with_length[j]));
    });
    std::vector<Point> distinct;
    for (const Index i :
         sorted_by_point(static_cast<Index>(hot.size()), [&](Index k) { return hot[k]; })) {
      if (distinct.empty() || distinct.back() != hot[i]) distinct.push_back(hot[i]);
    }
    counters.hot_squares += distinct.size();
    return distinct;
  }

 private:
  using Wide = Int128;

  /// A vector in whole steps of the grid.
  struct Steps {
    std::int64_t x;
    std::int64_t y;
  };

  /// Rules out the boxes that a segment's line misses by more than a step.
  class Line_filter {
   public:
    Line_filter(const Segment& segment, double step)
        : from_(segment.from),
          along_(segment.to - segment.from),
          reach_((std::abs(along_.x) + std::abs(along_.y)) * step +
                 height_rounding * std::abs(along_.x * along_.y)) {}

    bool may_pass(const Box& box) const {
      const auto [least_y, most_y] =
          std::minmax({along_.x * (box.low.y - from_.y), along_.x * (box.high.y - from_.y)});
      const auto [least_x, most_x] =
          std::minmax({along_.y * (box.low.x - from_.x), along_.y * (box.high.x - from_.x)});
      return !(least_y - most_x > reach_ || most_y - least_x < -reach_);
    }

   private:
    Point from_;
    Point along_;
    double reach_;
  };

  Steps between(Point from, Point to) const {
    const auto steps = [&](double x) { return static_cast<std::int64_t>(x / step_); };
    return {steps(to.x) - steps(from.x), steps(to.y) - steps(from.y)};
  }

  static Wide cross(Steps a, Steps b) { return Wide{a.x} * b.y - Wide{a.y} * b.x; }

  /// A square holds its lower and left sides, and so of its corners only the one between those.
  bool passes_square(const Segment& segment, Point centre) const {
    if (!segment.box().contains(centre)) return false;
    const Steps along = between(segment.from, segment.to);
    const Wide doubled_height = 2 * cross(along, between(segment.from, centre));
    const Wide reach = Wide{std::abs(along.x)} + std::abs(along.y);
    return (-reach < doubled_height && doubled_height < reach) ||
           doubled_height == Wide{along.x} - along.y;
  }

  /// The centre of the square that holds the crossing.
  Point crossing_of(const Segment& a, const Segment& b) const {
    // The products have three factors, each a difference within the box of both segments.
    constexpr double most_steps_in_128_bits = 0x1p40;
    const Box both = joined(a.box(), b.box());
    return std::max(both.width(), both.height()) < most_steps_in_128_bits * step_
               ? crossing_in<Wide>(a, b)
               : crossing_in<boost::multiprecision::int256_t>(a, b);
  }

  template <class Integer>
  Point crossing_in(const Segment& a, const Segment& b) const {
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
