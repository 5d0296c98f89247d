// Adds up how much of some fans lies within each radius of its site, and the average of that over
// all sizes of defects.
//
// Where a fan's rim is nearer than r, all of it counts. The rest counts as a strip r wide along a
// segment, or as a slice of a disc of radius r around a point. So a fan needs work only for the
// radii that its rim passes. For all others it adds to two running sums.
#pragma once

#include <orthosdg/critical_area/defects.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/impl/critical_area/fan.h>
#include <orthosdg/number/gauss_rule.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace orthosdg::detail {

class Fan_sum {
 public:
  explicit Fan_sum(const Defects& defects)
      : defects_(defects),
        radii_(defects.radii),
        bands_(radii_.size() + 1),
        passing_(radii_.size()) {
    std::sort(radii_.begin(), radii_.end());
  }

  /// Adds a trapezoid that counts in full, whatever the radius.
  void add_solid(const Fan& fan) {
    ORTHOSDG_ASSERT(!fan.is_radial && fan.rim.bend == 0);
    solid_ += (fan.last.bearing - fan.first.bearing) *
              (height_at(fan, fan.first) + height_at(fan, fan.last)) / 2;
  }

  /// Adds a fan, and returns what that adds to the average.
  double add(const Fan& fan) {
    const double from = fan.first.parameter;
    const double to = fan.last.parameter;
    const double least = fan.rim.clearance_at_origin;
    // The formulas square it. A curved fan so narrow has no area that a double could show.
    if ((fan.is_radial || fan.rim.bend != 0) && !std::isnormal(least * least)) return 0;
    double average = 0;
    if (fan.rim.bend != 0) {
      average = fan.is_radial ? add_arc_around_point(2 * least, from, to)
                              : add_arc_over_segment(2 * least, from, to);
    } else {
      average = fan.is_radial ? add_triangle(least, from, to)
                              : add_trapezoid(height_at(fan, fan.first), height_at(fan, fan.last),
                                              fan.last.bearing - fan.first.bearing);
    }
    average_ += average;
    return average;
  }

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
  /// The size of some fans: their area, their length along segments, and their angle around points.
  struct Measures {
    /// Their area if every ray ends at r.
    double cut_off_at(double r) const { return r * (run + r * angle / 2); }

    double area = 0;
    double run = 0;
    double angle = 0;
  };

  static double height_at(const Fan& trapezoid, Fan::End end) {
    return std::max(0.0, trapezoid.rim.origin.x + trapezoid.rim.direction.x * end.parameter);
  }

  /// A straight rim that goes from one height above a segment to another.
  double add_trapezoid(double first, double second, double run) {
    const double low = std::min(first, second);
    const double high = std::max(first, second);
    add_to_bands(low, high, {run * (low + high) / 2, run, 0}, [&](double r) {
      const double nearby = run * (r - low) / (high - low);
      return Measures{nearby * (low + r) / 2, nearby, 0};
    });
    // The difference would cancel on a nearly level rim, where the middle is as good. At this share
    // of rise, both ways are right to about 11 digits.
    constexpr double least_rise = 1e-5;
    return run * (high - low > least_rise * high
                      ? (defects_.over_slope(high) - defects_.over_slope(low)) / (high - low)
                      : defects_.along_normal(low / 2 + high / 2));
  }

  /// A straight rim at the height p from a point, between two places along it from the foot.
  double add_triangle(double p, double from, double to) {
    const auto measures = [&](double a, double b) {
      return Measures{p * (b - a) / 2, 0, std::atan2(p * (b - a), p * p + a * b)};
    };
    return add_curved(
        from, to, p, measures, [&](double u) { return std::sqrt(p * p + u * u); },
        [&](double r) { return std::sqrt((r - p) * (r + p)); },
        [&](double u) {
          const double square = p * p + u * u;
          return defects_.along_ray(std::sqrt(square)) * (p / square);
        });
  }

  // A parabola has its focus p from its directrix, and places along that count from the apex.

  static double area_under_arc(double p, double a, double b) {
    return (b - a) * (p + (a * a + a * b + b * b) / (3 * p)) / 2;
  }

  double add_arc_over_segment(double p, double from, double to) {
    return add_arc(
        from, to, p,
        [&](double a, double b) {
          return Measures{area_under_arc(p, a, b), b - a, 0};
        },
        [&](double h) { return defects_.along_normal(h); });
  }

  double add_arc_around_point(double p, double from, double to) {
    const auto measures = [&](double a, double b) {
      return Measures{area_under_arc(p, a, b) / 2, 0, 2 * std::atan2(p * (b - a), p * p + a * b)};
    };
    return add_arc(from, to, p, measures, [&](double h) { return defects_.along_ray(h) / h; });
  }

  template <class Measure, class Weight>
  double add_arc(double from, double to, double p, const Measure& measures,
                 const Weight& weight_at_height) {
    const auto clearance = [&](double u) { return (p + u * u / p) / 2; };
    return add_curved(
        from, to, p, measures, clearance, [&](double r) { return std::sqrt(p * (2 * r - p)); },
        [&](double u) { return weight_at_height(clearance(u)); });
  }

  /// How many radii are less than this.
  std::size_t rank_of(double distance) const {
    return static_cast<std::size_t>(std::lower_bound(radii_.begin(), radii_.end(), distance) -
                                    radii_.begin());
  }

  /// Adds a fan whose rim is between `least` and `most` from its site. near_part(r) measures the
  /// part whose rim is within r, for an r between those.
  template <class Near_part>
  void add_to_bands(double least, double most, const Measures& whole, const Near_part& near_part) {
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

  /// Adds a fan whose clearance(u) grows with |u|, on the scale of p, and returns its part of the
  /// average. measures(a, b) is for the stretch between two parameters, reach(r) is the u where the
  /// clearance comes to r, and weight(u) is what the average gains for each unit of u.
  template <class Measure, class Clearance, class Reach, class Weight>
  double add_curved(double from, double to, double p, const Measure& measures,
                    const Clearance& clearance, const Reach& reach, const Weight& weight) {
    const double at_apex = clearance(0);
    const auto reach_of = [&](double r) { return r > at_apex ? reach(r) : 0; };
    add_to_bands(clearance(std::clamp(0.0, from, to)), clearance(std::max(-from, to)),
                 measures(from, to), [&](double r) {
                   return measures(std::clamp(-reach_of(r), from, to),
                                   std::clamp(reach_of(r), from, to));
                 });
    const auto [inner, outer] =
        std::minmax({reach_of(defects_.peak), reach_of(defects_.largest())});
    return integral(from, to, p, {-outer, -inner, inner, outer}, weight);
  }

  /// The weight is smooth between the kinks, which are in order, so steps that grow with |u| keep
  /// the error of Gauss's rule near 10⁻⁹.
  template <class Weight>
  static double integral(double from, double to, double p, const std::array<double, 4>& kinks,
                         const Weight& weight) {
    double sum = 0;
    for (double u = from; u < to;) {
      const auto* const kink = std::upper_bound(kinks.data(), kinks.data() + kinks.size(), u);
      const double limit = kink != kinks.data() + kinks.size() ? *kink : to;
      const double next = std::min({to, limit, u + (u < 0 ? 0.5 : 1) * std::max(p, std::abs(u))});
      sum += gauss_integral(weight, u, next);
      u = next;
    }
    return sum;
  }

  const Defects& defects_;
  /// In increasing order. A radius's rank is its place here.
  std::vector<double> radii_;
  /// By rank. An area counts for the radii from that rank up, and a run or an angle for those below
  /// it.
  std::vector<Measures> bands_;
  /// By rank: the area within that radius of the fans whose rims pass it.
  std::vector<double> passing_;
  double solid_ = 0;
  double average_ = 0;
};

}  // namespace orthosdg::detail
