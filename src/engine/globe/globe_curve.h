// The curves on the sphere that results are made of: those that the centres of empty caps follow.
#pragma once

#include <orthosdg/impl/diagram/bisector.h>

#include "engine/globe/stereographic.h"

#include <boost/container/static_vector.hpp>

#include <cstdint>
#include <functional>

namespace orthosdg::detail {

/// A point of a curve. Its cap's radius is the clearance.
struct Station {
  double parameter;
  Cap cap;
};

/// Points of a plane are in the unit plane of stereographic.h.
class Globe_curve {
 public:
  /// The ends of a stretch, and the places between at which it is cut.
  using Stations = boost::container::static_vector<Station, 8>;

  /// The caps that touch a point, and whose discs have their centres on a line. The parameter is an
  /// angle: within π/2 of 0 it has those discs, and beyond that the caps that hold the pole.
  static Globe_curve great_circle(Point site, Point origin, Point direction);

  /// The caps whose discs have their centres on a bisector with a segment. They touch `site`, which
  /// for a parabola is its focus. The parameter is the bisector's.
  static Globe_curve conic(const Bisector& bisector, const Segment& site);

  /// The limit around a point. The parameter is the bearing, counter-clockwise from the x axis.
  static Globe_curve circle_around(Point site, double distance);

  /// The limit on the left of a segment. The parameter rises against the segment, so that this too
  /// has its site on the left. It is an angle, and 0 beside the middle.
  static Globe_curve parallel_to(const Segment& site, double distance);

  Station at(double parameter) const;

  /// For a circle of any kind: where it passes a place, from −π to π, and its radius in space.
  double angle_of(Vector3 place) const { return std::atan2(place.dot(y_), place.dot(x_)); }
  double circle_radius() const { return sine_; }

  /// The station between two that is farthest from their chord.
  Station middle(const Station& from, const Station& to) const;

  /// How far it is there from the great circle between them. It is large if they are far apart.
  double sag(const Station& from, const Station& to) const;

  /// The two, and in order between them the places where the clearance is least or greatest.
  Stations with_turns(const Station& from, const Station& to) const;

  /// The station from one to the other whose clearance is least.
  Station waist(const Station& from, const Station& to) const;

  /// Where the function is 0 between two stations at which its signs differ.
  Station root(const Station& from, const Station& to,
               const std::function<double(const Station&)>& function) const;

  bool is_parabola() const { return bisector_.bend != 0; }
  bool is_great_circle() const { return kind_ == Kind::great_circle; }

  /// The sine of half the angle at which a point of a bisector sees its two sites.
  double facing_sine(const Station& station) const;

 private:
  enum class Kind : std::uint8_t { great_circle, conic, limit };

  explicit Globe_curve(Kind kind) : kind_(kind) {}

  /// For a conic: the centre of a cap, before it is made a unit vector.
  Vector3 weighted_centre(double parameter) const;
  /// In order, or not finite.
  std::array<double, 4> turns() const;

  Kind kind_;
  // A circle has the points axis·cosine + (x·cos t + y·sin t)·sine.
  Vector3 x_ = {};
  Vector3 y_ = {};
  Vector3 axis_ = {};
  double cosine_ = 0;
  double sine_ = 1;
  /// Of a limit.
  double distance_ = 0;
  /// Of a conic.
  Bisector bisector_;
  /// Of a conic or a great circle.
  Segment site_;
};

}  // namespace orthosdg::detail
