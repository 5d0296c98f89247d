#pragma once

#include <orthosdg/critical_area/defects.h>

#include <orthosdg/diagram/voronoi_diagram.h>
#include <orthosdg/number/gauss_rule.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Adds up how much of some fans lies within each radius of its site.
///
/// A fan is the area between a site and a piece of its cell's rim. Where the rim is nearer than r
/// all of it counts. The rest counts as a strip r wide along a segment, or as a sector of radius r
/// around a point. So a fan needs work only for the radii that its rim passes.
class Fan_sum {
 public:
  explicit Fan_sum(const Defects& defects)
      : defects_(defects),
        radii_(defects.radii),
        bands_(radii_.size() + 1),
        passing_(radii_.size()) {
    std::sort(radii_.begin(), radii_.end());
  }

  /// Inside a polygon everything counts.
  void add_solid(double area) { solid_ += area; }
  void forget_solids() { solid_ = 0; }

  /// A straight rim that goes from one height above a segment to another, over a signed run.
  void add_trapezoid(double first, double second, double run) {
    const double low = std::min(first, second);
    const double high = std::max(first, second);
    add(low, high, {run * (low + high) / 2, run, 0}, [&](double r) {
      const double nearby = run * (r - low) / (high - low);
      return Measures{nearby * (low + r) / 2, nearby, 0};
    });
    // The difference would cancel on a nearly level rim, where the middle is as good.
    average_ += run * (high - low > 1e-5 * high
                           ? (defects_.over_slope(high) - defects_.over_slope(low)) / (high - low)
                           : defects_.along_normal(low / 2 + high / 2));
  }

  /// A straight rim at a signed height from a point, between two places along it from the foot.
  void add_triangle(double height, double from, double to) {
    const double p = std::abs(height);
    if (!(p > 1e-13 * std::max(std::abs(from), std::abs(to)))) return;
    const auto measures = [&](double a, double b) {
      return Measures{height * (b - a) / 2, 0, std::atan2(height * (b - a), p * p + a * b)};
    };
    add_curved(
        from, to, p, measures, [&](double u) { return std::sqrt(p * p + u * u); },
        [&](double r) { return std::sqrt((r - p) * (r + p)); },
        [&](double u) {
          return defects_.along_ray(std::sqrt(p * p + u * u)) * height / (p * p + u * u);
        });
  }

  /// Both fans of a parabola, between two places along its directrix from the apex.
  void add_parabola(double least_clearance, double from, double to, bool is_solid) {
    const double p = 2 * least_clearance;
    const auto clearance = [&](double u) { return (p + u * u / p) / 2; };
    const auto area = [&](double a, double b) {
      return 0.75 * (b - a) * (p + (a * a + a * b + b * b) / (3 * p));
    };
    if (is_solid) return add_solid(area(from, to));
    const auto measures = [&](double a, double b) {
      return Measures{area(a, b), b - a, 2 * std::atan2(p * (b - a), p * p + a * b)};
    };
    add_curved(
        from, to, p, measures, clearance, [&](double r) { return std::sqrt(p * (2 * r - p)); },
        [&](double u) {
          const double h = clearance(u);
          return defects_.along_normal(h) + defects_.along_ray(h) / h;
        });
  }

  /// The fan between a site and a straight piece of rim that has the cell on its left. `along` is a
  /// segment's direction, and `is_solid` goes by its side.
  void add_straight(const Diagram_site& site, Point along, Point from, Point to,
                    const std::array<bool, 2>& is_solid) {
    if (!site.is_segment()) {
      const Point way = unit(to - from);
      const double start = dot(way, from - site.source);
      const double height = cross(from - site.source, way);
      const double size = length(to - from);
      return is_solid[0] ? add_solid(height * size / 2) : add_triangle(height, start, start + size);
    }
    const auto add = [&](double first, double second, double run) {
      const bool is_left = first + second > 0;
      if (is_solid[is_left ? 0 : 1]) return add_solid(-run * (first + second) / 2);
      add_trapezoid(std::abs(first), std::abs(second), is_left ? -run : run);
    };
    const double first = cross(along, from - site.source);
    const double second = cross(along, to - site.source);
    const double run = dot(along, to - from);
    if (first * second >= 0) return add(first, second, run);
    add(first, 0, run * first / (first - second));
    add(0, second, run * second / (second - first));
  }

  /// The part of the average that one of a parabola's two fans has.
  double average_of_arc(double least_clearance, double from, double to, bool is_of_point) const {
    const double p = 2 * least_clearance;
    const double kink =
        defects_.peak > least_clearance ? std::sqrt(p * (2 * defects_.peak - p)) : 0;
    return integral(from, to, p, kink, [&](double u) {
      const double h = (p + u * u / p) / 2;
      return is_of_point ? defects_.along_ray(h) / h : defects_.along_normal(h);
    });
  }

  /// Of the fans since the last call, leaving out solid ones.
  double take_average() { return std::exchange(average_, 0); }

  Critical_area total() const {
    std::vector<double> sorted(radii_.size());
    Measures beyond;
    for (std::size_t i = radii_.size(); i-- > 0;) {
      beyond.run += bands_[i + 1].run;
      beyond.angle += bands_[i + 1].angle;
      sorted[i] = solid_ + passing_[i] + beyond.cut_off_at(radii_[i]);
    }
    double within = 0;
    for (std::size_t i = 0; i < radii_.size(); ++i) sorted[i] += within += bands_[i].area;
    Critical_area result = {{}, solid_ + average_};
    for (const double radius : defects_.radii) result.areas.push_back(sorted[rank_of(radius)]);
    return result;
  }

 private:
  struct Measures {
    double cut_off_at(double r) const { return r * (run + r * angle / 2); }

    double area = 0;
    double run = 0;
    double angle = 0;
  };

  /// How many radii are less than this.
  std::size_t rank_of(double distance) const {
    // A binary search with no branch to mispredict.
    std::size_t rank = 0;
    for (std::size_t left = radii_.size(); left > 0; left /= 2)
      rank += radii_[rank + left / 2] < distance ? left - left / 2 : 0;
    return rank;
  }

  /// near_part(r) measures the part whose rim is within r, for r between the least and the most.
  template <class Near_part>
  void add(double least, double most, const Measures& whole, const Near_part& near_part) {
    std::size_t i = rank_of(least);
    bands_[i].run += whole.run;
    bands_[i].angle += whole.angle;
    for (; i < radii_.size() && radii_[i] < most; ++i) {
      const Measures nearby = near_part(radii_[i]);
      passing_[i] +=
          nearby.area +
          Measures{0, whole.run - nearby.run, whole.angle - nearby.angle}.cut_off_at(radii_[i]);
    }
    bands_[i].area += whole.area;
  }

  /// For a rim whose clearance grows with |u|, on the scale of p. reach(r) is where it comes to r.
  template <class Measure, class Clearance, class Reach, class Weight>
  void add_curved(double from, double to, double p, const Measure& measures,
                  const Clearance& clearance, const Reach& reach, const Weight& weight) {
    const double at_apex = clearance(0);
    const auto reach_of = [&](double r) { return r > at_apex ? reach(r) : 0; };
    add(clearance(std::clamp(0.0, from, to)), clearance(std::max(-from, to)), measures(from, to),
        [&](double r) {
          return measures(std::clamp(-reach_of(r), from, to), std::clamp(reach_of(r), from, to));
        });
    average_ += integral(from, to, p, reach_of(defects_.peak), weight);
  }

  /// The weight is smooth on either side of ±kink, so steps that grow with |u| keep the error of
  /// Gauss's rule near 10⁻⁹.
  template <class Weight>
  static double integral(double from, double to, double p, double kink, const Weight& weight) {
    double sum = 0;
    for (double u = from; u < to;) {
      const double limit = u < -kink ? -kink : u < kink ? kink : to;
      const double next = std::min({to, limit, u + (u < 0 ? 0.5 : 1) * std::max(p, std::abs(u))});
      sum += gauss_integral(weight, u, next);
      u = next;
    }
    return sum;
  }

  const Defects& defects_;
  std::vector<double> radii_;
  /// By rank. An area counts for the radii from there up, and the other two for those below.
  std::vector<Measures> bands_;
  /// By rank: of the fans whose rims pass that radius.
  std::vector<double> passing_;
  double solid_ = 0;
  double average_ = 0;
};

}  // namespace orthosdg::detail
