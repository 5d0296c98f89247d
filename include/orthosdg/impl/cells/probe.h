// The one place where a drawing of cells is tied to the exact diagram (docs/ownership.md).
#pragma once

#include <orthosdg/diagram/curve.h>
#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/diagram/curve_parts.h>
#include <orthosdg/planar/polygonizer.h>
#include <orthosdg/planar/turn.h>

#include <array>
#include <functional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// From the coordinates of a drawing to those of its diagram, which differ at most in their unit.
using To_diagram = std::function<Point(Point)>;

/// Finds a point of a box that no rounding of the curves between cells can sweep over.
///
/// There the exact owner gives the winding numbers. A point between an arc and its chord is on
/// different sides of the two, and its numbers are corrected for that, so the tolerance does not
/// matter. If all candidates are within rounding of a curve, the farthest is taken; the box is then
/// no wider than the resolution.
class Probe_finder {
 public:
  /// The box is in the drawing. `scale` is the largest coordinate of the box and the sites, in the
  /// diagram.
  Probe_finder(const Box& box, const To_diagram& to_diagram, double scale)
      : safe_distance_(safe_share * scale) {
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
      const Point drawn = probe_candidate(box, i);
      candidates_[i] = {drawn, to_diagram(drawn)};
      band_.include(candidates_[i].second);
    }
    band_ = band_.grown(safe_distance_);
    band_.high.x = HUGE_VAL;
  }

  /// Takes a bounded curve, the cells to its left and right, and the tolerance of its chords.
  void add(const Curve& curve, const std::array<Index, 2>& cells, double tolerance) {
    ORTHOSDG_ASSERT(curve.has_source() && curve.has_target());
    if (needs(bounds_of(curve))) curves_.push_back({curve, cells, tolerance});
  }

  /// Whether a curve in this box can matter.
  bool needs(const Box& bounds) const { return meet(bounds, band_); }

  /// The first candidate that is safe, with its winding numbers. owner_at(point of the diagram)
  /// must give the exact owner.
  template <class Owner_at>
  Probe probe(const Owner_at& owner_at) const {
    Probe best;
    Point best_place;
    double most = -HUGE_VAL;
    for (const auto& [drawn, place] : candidates_) {
      Probe probe = {drawn, {}};
      if (const double clearance = measure(place, probe); clearance > most)
        std::tie(best, best_place, most) = std::tuple(probe, place, clearance);
      if (most >= safe_distance_) break;
    }
    best.windings.add(owner_at(best_place), 1);
    return best;
  }

 private:
  struct Drawn_curve {
    Curve curve;
    std::array<Index, 2> cells;
    double tolerance;
  };

  /// Thousands of times what rounding moves a curve, as a share of the scale.
  static constexpr double safe_share = 0x1p-24;

  /// Corrects the probe for the chords, and returns its distance from them and their arcs. `p` is
  /// its place in the diagram.
  double measure(Point p, Probe& probe) const {
    const Box nearby = Box{p, p}.grown(safe_distance_);
    double least = HUGE_VAL;
    for (const auto& [curve, cells, tolerance] : curves_) {
      if (!meet(bounds_of(curve), nearby)) continue;
      const Bisector& bisector = curve.bisector();
      const double u = bisector.parameter(p);
      const double left_of_arc =
          cross(bisector.direction, p - bisector.origin) - bisector.bend * u * u;
      if (bisector.bend != 0) {
        // That height changes by at most slope·d + |bend|·d² over a distance d.
        const double slope = hypotenuse(1, 2 * bisector.bend * u);
        const double height = std::abs(left_of_arc);
        least = std::min(
            least,
            2 * height / (slope + std::sqrt(slope * slope + 4 * std::abs(bisector.bend) * height)));
      }
      visit_chords(curve, tolerance, [&, &cells = cells](Point from, Point to) {
        least = std::min(least, distance_to_segment(p, from, to));
        // A chord lies on the side that its arc bends to.
        const Sign inwards = compare_values(bisector.bend, 0.0);
        const bool is_between =
            inwards != ZERO && bisector.parameter(from) < u && u < bisector.parameter(to) &&
            compare_values(left_of_arc, 0.0) == inwards && turn(from, to, p) == -inwards;
        if (is_between) probe.windings.cross(cells, inwards);
      });
    }
    return least;
  }

  double safe_distance_;
  /// Each candidate's place in the drawing, and in the diagram.
  std::array<std::pair<Point, Point>, probe_candidates> candidates_;
  /// Holds the candidates, what may come near them, and all to their right.
  Box band_;
  std::vector<Drawn_curve> curves_;
};

}  // namespace orthosdg::detail
