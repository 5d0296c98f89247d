#pragma once

#include <orthosdg/diagram.h>
#include <orthosdg/graph.h>

#include "support/reference.h"

namespace orthosdg::test {

using detail::dot;
using detail::length;

inline Ring rectangle(double x0, double y0, double x1, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}
inline Shape solid(Ring outer, std::vector<Ring> holes = {}) {
  return {{}, {}, {{std::move(outer), std::move(holes)}}};
}
inline Shape line(Polyline points) { return {{}, {std::move(points)}, {}}; }
inline Shape spot(Point p) { return {{p}, {}, {}}; }

inline std::vector<Shape> shapes_of(const Sketch& sketch) {
  const auto sites = sites_of<Site_2>(sketch);
  return shapes_of_sites(sites.begin(), sites.end());
}

inline double distance(Point p, Point a, Point b) {
  const double t = a == b ? 0 : std::clamp(dot(p - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return length(p - (a + (b - a) * t));
}

inline double distance(Point p, const std::vector<Shape>& shapes) {
  double least = HUGE_VAL;
  detail::visit_segments(shapes,
                         [&](Point a, Point b) { least = std::min(least, distance(p, a, b)); });
  return least;
}

}  // namespace orthosdg::test
