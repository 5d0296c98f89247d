#include "engine/globe/map_probe.h"

#include <orthosdg/impl/diagram/nearest_site.h>
#include <orthosdg/planar/point_location.h>

#include "engine/globe/far_side.h"

#include <algorithm>
#include <cmath>

namespace orthosdg::detail {

/// The chord is halved, and its halves in turn, until none of them is near. Each cut sweeps over a
/// triangle, which may hold the point.
void Map_probe::pass(const Globe_curve& curve, const Map_station& from, const Map_station& to,
                     double straying, const std::array<Index, 2>& cells) {
  constexpr double safe_distance = 0x1p-32;  // Ten times the resolution of a longitude.
  if (!is_safe_ || !is_near({from.degrees, to.degrees}, 2 * straying + safe_distance)) return;
  const std::optional<Map_station> middle =
      straying > safe_distance ? flattener_.middle(curve, from, to) : std::nullopt;
  if (!middle) {
    is_safe_ = false;
    return;
  }
  // The triangle may hold the pole that it is nearer to, but not the other.
  const bool goes_south = middle->degrees.y > 0;
  probe_.windings.cross(cells, crossing_of(from, *middle, goes_south) +
                                   crossing_of(*middle, to, goes_south) -
                                   crossing_of(from, to, goes_south));
  pass(curve, from, *middle, flattener_.straying(curve, from, *middle), cells);
  pass(curve, *middle, to, flattener_.straying(curve, *middle, to), cells);
}

bool Map_probe::is_near(const Map_chord& chord, double reach) const {
  const Point p = probe_.drawn;
  const double rise = reach / radians_in_a_degree;
  if (p.y < std::min(chord.from.y, chord.to.y) - rise ||
      p.y > std::max(chord.from.y, chord.to.y) + rise)
    return false;
  // So near to a pole, a distance cannot be read off the map.
  return rise > (90 - std::abs(p.y)) / 4 || gap_to_chord(p, chord) <= 2 * reach;
}

int Map_probe::crossing_of(const Map_station& from, const Map_station& to, bool goes_south) const {
  const auto turned = [&](Point p) { return left_normal(p) * (goes_south ? 1 : -1); };
  const Point p = probe_.drawn;
  int sum = 0;
  Map_chord(from.degrees, to.degrees).visit_near({{p.x, -90}, {p.x, 90}}, [&](const Segment& own) {
    sum += ray_crossing(turned(p), turned(own.from), turned(own.to));
  });
  return sum;
}

double clearance_on_globe(const Chart& chart, const Diagram& diagram, Vector3 place) {
  double least = HUGE_VAL;
  Vector3 nearest = {};
  for (const Diagram::Site& site : diagram.sites()) {
    const Vector3 own = chart.nearest_to(place, {site.source, site.target});
    // The tangent of half the angle keeps its digits also next to the opposite place.
    const double measure = (place - own).dot(place - own) / (place + own).dot(place + own);
    if (measure <= least) std::tie(least, nearest) = std::pair(measure, own);
  }
  return arc_between(place, nearest);
}

Index shape_on_globe(const Chart& chart, const Diagram& diagram, const Cap& empty) {
  constexpr double least_weight = 0x1p-60;
  const double weight = empty.centre.z + std::cos(empty.radius);
  const Point centre =
      chart.from_unit_plane(empty.centre.xy() * (1 / (weight == 0 ? least_weight : weight)));
  if (weight >= 0) return shape_at(diagram, centre);
  const Index site = farthest_site(diagram, centre);
  return shape_towards(diagram, site, diagram.sites()[site].source * 2 - centre);
}

}  // namespace orthosdg::detail
