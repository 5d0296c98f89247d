// Assembles directed segments, with the inside on their left, into valid polygons.
#pragma once

#include <orthosdg/geometry/shape.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {

struct Arrow {
  Point from;
  Point to;

  friend bool operator<(const Arrow& a, const Arrow& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  }
};

/// Where rounding has closed a gap, its two sides cancel.
inline std::vector<Arrow> sorted_without_opposites(std::vector<Arrow> arrows) {
  std::vector<Arrow> reversed(arrows.size());
  std::transform(arrows.begin(), arrows.end(), reversed.begin(), [](Arrow a) {
    return Arrow{a.to, a.from};
  });
  std::sort(arrows.begin(), arrows.end());
  std::sort(reversed.begin(), reversed.end());
  std::vector<Arrow> kept;
  kept.reserve(arrows.size());
  std::set_difference(arrows.begin(), arrows.end(), reversed.begin(), reversed.end(),
                      std::back_inserter(kept));
  return kept;
}

/// Among the arrows that leave the end of `incoming`, the sharpest left turn; null if all are used.
inline const Arrow* next_arrow(const std::vector<Arrow>& sorted, const std::vector<bool>& is_used,
                               const Arrow& incoming, const Arrow* start) {
  const auto turn_angle = [&](const Arrow& next) {
    const Point in = unit(incoming.to - incoming.from);
    const Point out = unit(next.to - next.from);
    return std::atan2(cross(in, out), dot(in, out));
  };
  const Arrow* best = nullptr;
  auto next = std::partition_point(sorted.begin(), sorted.end(),
                                   [&](const Arrow& a) { return a.from < incoming.to; });
  for (; next != sorted.end() && next->from == incoming.to; ++next) {
    if (is_used[static_cast<std::size_t>(next - sorted.begin())] && &*next != start) continue;
    if (best == nullptr || turn_angle(*next) > turn_angle(*best)) best = &*next;
  }
  return best;
}

/// Sharp left turns keep apart two areas that touch at a point. Cutting off each loop when the walk
/// returns to a point does the same for a hole that touches its outer ring.
inline std::vector<Ring> trace_rings(std::vector<Arrow> arrows) {
  arrows = sorted_without_opposites(std::move(arrows));
  const auto is_junction = [&](std::size_t i) {
    return (i > 0 && arrows[i - 1].from == arrows[i].from) ||
           (i + 1 < arrows.size() && arrows[i + 1].from == arrows[i].from);
  };
  std::vector<bool> is_used(arrows.size());
  std::vector<Ring> rings;
  for (const Arrow& start : arrows) {
    if (is_used[static_cast<std::size_t>(&start - arrows.data())]) continue;
    Ring walk;
    std::map<Point, std::size_t> junctions;
    const Arrow* arrow = &start;
    do {
      const auto i = static_cast<std::size_t>(arrow - arrows.data());
      is_used[i] = true;
      if (is_junction(i)) {
        std::size_t& place = junctions.try_emplace(arrow->from, walk.size()).first->second;
        if (place < walk.size() && walk[place] == arrow->from) {
          rings.emplace_back(walk.begin() + static_cast<std::ptrdiff_t>(place), walk.end());
          walk.resize(place);
        }
        place = walk.size();
      }
      walk.push_back(arrow->from);
      arrow = next_arrow(arrows, is_used, *arrow, &start);
      if (arrow == nullptr) throw std::runtime_error("a ring does not close");
    } while (arrow != &start);
    rings.push_back(std::move(walk));
  }
  return rings;
}

inline bool encloses(const Ring& ring, Point p) {
  bool is_inside = false;
  Point a = ring.back();
  for (const Point b : ring) {
    if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y))
      is_inside = !is_inside;
    a = b;
  }
  return is_inside;
}

/// Counter-clockwise rings are outer rings; each other ring is a hole of the smallest around it.
inline std::vector<Polygon> nest_rings(std::vector<Ring> rings) {
  struct Outer {
    double area;
    Box box;
  };
  std::vector<Polygon> polygons;
  std::vector<Outer> outers;
  std::vector<Ring> holes;
  for (Ring& ring : rings) {
    const double size = signed_area(ring);
    if (size < 0) {
      holes.push_back(std::move(ring));
    } else if (size > 0) {
      outers.push_back({size, {}});
      for (const Point p : ring) outers.back().box.include(p);
      polygons.push_back({std::move(ring), {}});
    }
  }
  for (Ring& hole : holes) {
    const Point probe = hole[0] * 0.5 + hole[1] * 0.5;  // Rings touch only at their vertices.
    std::vector<std::size_t> around;
    for (std::size_t i = 0; i < outers.size(); ++i) {
      if (outers[i].box.contains(probe)) around.push_back(i);
    }
    if (around.empty()) continue;
    std::sort(around.begin(), around.end(),
              [&](std::size_t a, std::size_t b) { return outers[a].area < outers[b].area; });
    // If no smaller ring encloses the hole, the largest must.
    const auto is_around = [&](std::size_t i) { return encloses(polygons[i].outer, probe); };
    polygons[*std::find_if(around.begin(), around.end() - 1, is_around)].holes.push_back(
        std::move(hole));
  }
  return polygons;
}

}  // namespace orthosdg::detail::io
