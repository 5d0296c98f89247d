// The one place where cells in degrees are tied to the exact diagram (docs/ownership.md).
#pragma once

#include <orthosdg/planar/polygonizer.h>

#include "engine/globe/flattening.h"
#include "engine/globe/globe_graph.h"

namespace orthosdg::detail {

/// A point of the map, with the winding numbers that chords give it beyond those of their curves.
class Map_probe {
 public:
  Map_probe(const Globe_flattener& flattener, Point degrees)
      : flattener_(flattener), probe_{degrees, {}} {}

  /// For each chord that is drawn between two cells, to its left and its right.
  void pass(const Globe_curve& curve, const Map_station& from, const Map_station& to,
            double straying, const std::array<Index, 2>& cells);

  /// No curve comes so near that rounding could take it across the point.
  bool is_safe() const { return is_safe_; }

  Vector3 place() const { return flattener_.chart().place_of(probe_.drawn); }

  /// Given the cell that truly holds it.
  Probe owned_by(Index cell) && {
    probe_.windings.add(cell, 1);
    return std::move(probe_);
  }

 private:
  bool is_near(const Map_chord& chord, double reach) const;
  /// As ray_crossing(), for the ray along the meridian.
  int crossing_of(const Map_station& from, const Map_station& to, bool goes_south) const;

  const Globe_flattener& flattener_;
  Probe probe_;
  bool is_safe_ = true;
};

/// From a place to the nearest site, in radians. There must be one.
double clearance_on_globe(const Chart& chart, const Diagram& diagram, Vector3 place);

/// The shape whose cell holds the centre of the largest empty cap there. That is exact for a place
/// within rounding of it.
Index shape_on_globe(const Chart& chart, const Diagram& diagram, const Cap& empty);

}  // namespace orthosdg::detail
