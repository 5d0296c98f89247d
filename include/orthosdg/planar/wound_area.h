// The area that rings wind around counter-clockwise, as valid polygons. It is the cell of one shape
// whose borders are the rings, so it is noded only if it is not proven valid as it stands.
#pragma once

#include <orthosdg/planar/polygonizer.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Counts how often rings wind around a point of a window that cutting them cannot sweep over.
class Winding_probe {
 public:
  static constexpr std::array<Index, 2> inside_and_outside = {0, 1};

  explicit Winding_probe(const Clip_window& window)
      : box_(window.box), safe_distance_(safe_resolutions * resolution_in(window.clip)) {
    for (std::size_t i = 0; i < probe_candidates; ++i) band_.include(probe_candidate(box_, i));
    band_ = band_.grown(safe_distance_);
    band_.high.x = HUGE_VAL;
  }

  void add(const Segment& edge) {
    if (meet(edge.box(), band_)) edges_.push_back(edge);
  }

  /// The first candidate that is safe, or else the farthest from the edges.
  Probe probe() const {
    std::pair<double, Point> best = {-1, {}};
    for (std::size_t i = 0; i < probe_candidates && best.first < safe_distance_; ++i) {
      const Point candidate = probe_candidate(box_, i);
      best = std::max(best, {clearance_at(candidate), candidate});
    }
    Probe probe = {best.second, {}};
    probe.windings.add(inside_and_outside[1], 1);
    for (const Segment& edge : edges_) probe.carry_across(edge, inside_and_outside, -1);
    return probe;
  }

 private:
  /// Cutting moves an edge by at most one.
  static constexpr double safe_resolutions = 16;

  /// At most the safe distance.
  double clearance_at(Point p) const {
    double least = safe_distance_;
    for (const Segment& edge : edges_) {
      if (edge.box().grown(safe_distance_).contains(p))
        least = std::min(least, distance_to_segment(p, edge.from, edge.to));
    }
    return least;
  }

  Box box_;
  double safe_distance_;
  /// Holds the candidates, what may come near them, and all to their right.
  Box band_;
  std::vector<Segment> edges_;
};

/// visit_edges(add) calls add(from, to) for the rings' edges. Only the part in the window is kept.
template <class Visit_edges>
Polygonizer::Outline add_wound_area(const Clip_window& window, const Visit_edges& visit_edges,
                                    Multi_polygon& polygons) {
  Polygonizer polygonizer(window);
  Winding_probe winding(window);
  visit_edges([&](Point from, Point to) {
    ensure(std::isfinite(to.x) && std::isfinite(to.y), "a ring has finite coordinates");
    polygonizer.add_border(from, to, Winding_probe::inside_and_outside);
    winding.add({from, to});
  });
  std::vector<Multi_polygon> cells(1);
  Polygonizer::Outline outline = std::move(polygonizer).add_to(cells, winding.probe());
  polygons = std::move(cells[0]);
  return outline;
}

}  // namespace orthosdg::detail
