#include "format/gdsii/boundary_cutter.h"

#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace orthosdg::detail::io {
namespace {

/// It winds around the points on that side as the ring did, and around no others.
Ring side_of_ring(const Ring& ring, double Point::*axis, double at, double sense) {
  Ring kept;
  const auto keep = [&](Point p) {
    // Going to and fro along the cut adds nothing.
    if (kept.size() >= 2 && p.*axis == at && kept.back().*axis == at &&
        kept[kept.size() - 2].*axis == at)
      kept.pop_back();
    kept.push_back(p);
  };
  visit_segments(ring, Path_role::hole, [&](Point from, Point to) {
    if ((from.*axis - at) * sense >= 0) keep(from);
    if ((from.*axis - at) * (to.*axis - at) >= 0) return;
    const auto [a, b] = std::minmax(from, to);
    const Point cut = a + (b - a) * ((at - a.*axis) / (b.*axis - a.*axis));
    keep({std::round(cut.x), std::round(cut.y)});
  });
  return signed_area(kept) == 0 ? Ring() : kept;
}

bool crosses_ring(Point from, Point to, const Ring& ring) {
  Point a = ring.back();
  return std::any_of(ring.begin(), ring.end(), [&](Point b) {
    const Point last = std::exchange(a, b);
    return cross(to - from, last - from) * cross(to - from, b - from) < 0 &&
           cross(b - last, from - last) * cross(b - last, to - last) < 0;
  });
}

/// The cut goes to a near corner that the hole can see, or failing that to the nearest. It is
/// passed once each way, so it changes no area even then.
void hang_hole(const Ring& hole, Ring& ring) {
  const Point start = hole[0];
  const auto cost = [&](std::size_t i) {
    return std::pair(ring[i].x > start.x, dot(ring[i] - start, ring[i] - start));
  };
  std::vector<std::size_t> corners(ring.size());
  std::iota(corners.begin(), corners.end(), 0);
  const auto tried =
      corners.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(ring.size(), 32));
  std::partial_sort(corners.begin(), tried, corners.end(),
                    [&](std::size_t a, std::size_t b) { return cost(a) < cost(b); });
  const auto seen = std::find_if(
      corners.begin(), tried, [&](std::size_t i) { return !crosses_ring(start, ring[i], ring); });
  const auto corner =
      ring.begin() + static_cast<std::ptrdiff_t>(seen == tried ? corners[0] : *seen);
  Ring detour = hole;
  detour.insert(detour.end(), {start, *corner});
  ring.insert(corner + 1, detour.begin(), detour.end());
}

void add_boundaries(Polygon polygon, std::size_t most_points, std::vector<Ring>& boundaries) {
  if (polygon.outer.empty()) return;
  Ring points;
  visit_corners(polygon, [&](Point p) { points.push_back(p); });
  Box box;
  for (const Point p : points) box.include(p);
  const auto axis = box.width() > box.height() ? &Point::x : &Point::y;
  if (points.size() + 2 * polygon.holes.size() <= most_points) {
    for (Ring& hole : polygon.holes)
      std::rotate(hole.begin(), std::min_element(hole.begin(), hole.end()), hole.end());
    std::sort(polygon.holes.begin(), polygon.holes.end());
    for (const Ring& hole : polygon.holes) hang_hole(hole, polygon.outer);
    return boundaries.push_back(std::move(polygon.outer));
  }
  if (box.high.*axis - box.low.*axis < 2) return;
  const double at = std::floor(centre_of(box).*axis);
  for (const double sense : {-1.0, 1.0}) {
    Polygon side = {side_of_ring(polygon.outer, axis, at, sense), {}};
    for (const Ring& hole : polygon.holes) {
      if (Ring part = side_of_ring(hole, axis, at, sense); !part.empty())
        side.holes.push_back(std::move(part));
    }
    add_boundaries(std::move(side), most_points, boundaries);
  }
}

}  // namespace

std::vector<Ring> boundaries_of(Polygon polygon, std::size_t most_points) {
  std::vector<Ring> boundaries;
  add_boundaries(std::move(polygon), most_points, boundaries);
  return boundaries;
}

}  // namespace orthosdg::detail::io
