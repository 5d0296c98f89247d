#pragma once

#include <orthosdg/geometry/segment.h>

namespace orthosdg::detail {

/// How far apart the points of a workspace truly are. This class has the plane's answers.
class Metric {
 public:
  virtual ~Metric() = default;

  virtual double distance(Point a, Point b) const { return length(a - b); }

  virtual Point nearest(Point p, const Segment& segment) const {
    return nearest_on_segment(p, segment.from, segment.to);
  }

  double distance_to(Point p, const Segment& segment) const {
    return distance(p, nearest(p, segment));
  }

  /// Never false for a box that has a point this near.
  virtual bool is_within(double reach, Point p, const Box& box) const {
    return length(p - clamped(p, box)) <= reach;
  }

  /// Where the shortest way ends that starts along the step, and is as long.
  virtual Point moved(Point p, Point step) const { return p + step; }

  /// A point on the tangent with which the shortest way to p leaves the start.
  virtual Point heading(Point /*start*/, Point p) const { return p; }

  /// The length of which rounding loses a share, among coordinates up to this.
  virtual double size_for_rounding(double largest_coordinate) const { return largest_coordinate; }
};

inline const Metric plane_metric;

}  // namespace orthosdg::detail
