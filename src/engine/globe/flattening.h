// From curves on the sphere to chords that are straight in longitude and latitude.
#pragma once

#include "engine/coordinates/degrees.h"
#include "engine/globe/chart.h"
#include "engine/globe/globe_curve.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

namespace orthosdg::detail {

/// No curve is followed more closely than this many metres, unless the user asks for it.
inline constexpr double finest_tolerance = 1e-3;

/// The share of a job's tolerance to which input edges are followed. Results have the rest.
inline constexpr double share_for_input = 0.25;

/// How closely chords follow a curve. All lengths are in one unit.
struct Globe_tolerance {
  /// A chord keeps well clear of the sites, and where those are far it may be long. `room` is the
  /// clearance that the middle of the chord can count on.
  double at(double least_clearance, double room) const {
    return std::max(std::min(far_share * least_clearance, most),
                    std::min(usual, std::max(share_of_room * room, floor)));
  }

  /// The plane draws the border of two points exactly. So unless the user allows more, it is held
  /// to the far share at any clearance.
  Globe_tolerance for_great_circle() const {
    return {usual, floor, far_share, most, far_share > 0 ? far_share : share_of_room};
  }

  double usual;
  double floor;
  /// Far from the sites it is this share of the clearance, up to a limit.
  double far_share = 0;
  double most = 0;
  double share_of_room = 1.0 / 16;
};

/// A station with its longitude and latitude.
struct Map_station : Station {
  Point degrees;
};

/// A chord in degrees, which goes the short way around.
struct Map_chord {
  /// A pole is reached along a meridian, so an end there takes the longitude of the other.
  Map_chord(Point first, Point second) : from(first), to(second) {
    if (std::abs(from.y) == 90) from.x = to.x;
    if (std::abs(to.y) == 90) to.x = from.x;
    if (std::abs(to.x - from.x) > 180) turn = to.x < from.x ? 360 : -360;
  }

  /// The chord on the map, moved east by whole turns.
  Segment shifted(double shift) const {
    return {{from.x + shift, from.y}, {to.x + (turn + shift), to.y}};
  }

  /// Calls visit(segment) for each place that it has on the map, as far as those come near the box.
  template <class Visitor>
  void visit_near(const Box& box, const Visitor& visit) const {
    const Box span = shifted(0).box();
    if (span.high.y < box.low.y || span.low.y > box.high.y) return;
    // The places come in the order in which the chord passes through them.
    const double sense = to.x + turn < from.x ? -360 : 360;
    for (const double shift : {sense, 0.0, -sense}) {
      if (span.high.x + shift >= box.low.x && span.low.x + shift <= box.high.x)
        visit(shifted(shift));
    }
  }

  Point from;
  Point to;
  /// What the second longitude gains to lie beside the first.
  double turn = 0;
};

/// In radians, for a chord that is near.
double gap_to_chord(Point degrees, const Map_chord& chord);

/// Lengths are in radians.
class Globe_flattener {
 public:
  /// Chords that cannot come near the box are left coarse.
  Globe_flattener(const Chart& chart, const Globe_tolerance& tolerance, const Box& box)
      : chart_(chart), tolerance_(tolerance), box_(box) {}

  const Chart& chart() const { return chart_; }
  const Globe_tolerance& tolerance() const { return tolerance_; }

  Map_station on_map(const Station& station) const {
    return {station, chart_.degrees_of(station.cap.centre)};
  }

  /// A bound on the distance between a stretch of a curve and its chord.
  double straying(const Globe_curve& curve, const Map_station& from, const Map_station& to) const;

  /// Nothing if no double lies between their parameters.
  std::optional<Map_station> middle(const Globe_curve& curve, const Map_station& from,
                                    const Map_station& to) const {
    const Station found = curve.middle(from, to);
    if (!(from.parameter < found.parameter && found.parameter < to.parameter)) return std::nullopt;
    return on_map(found);
  }

  /// Calls visit(from, to, straying) for the chords of a stretch, in order. They depend on its ends
  /// alone.
  template <class Visitor>
  void visit_chords(const Globe_curve& curve, const Map_station& from, const Map_station& to,
                    const Visitor& visit) const {
    const double gap = straying(curve, from, to);
    const std::optional<Map_station> cut =
        is_close_enough(curve, from, to, gap) ? std::nullopt : middle(curve, from, to);
    if (!cut) return visit(from, to, gap);
    visit_chords(curve, from, *cut, visit);
    visit_chords(curve, *cut, to, visit);
  }

 private:
  bool is_close_enough(const Globe_curve& curve, const Map_station& from, const Map_station& to,
                       double gap) const;
  bool may_reach_box(const Map_chord& chord, double distance) const;

  const Chart& chart_;
  Globe_tolerance tolerance_;
  Box box_;
};

}  // namespace orthosdg::detail
