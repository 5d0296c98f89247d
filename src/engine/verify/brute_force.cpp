#include "engine/verify/brute_force.h"

#include <orthosdg/planar/exact_point.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace orthosdg::detail {
namespace {

Shape_store store_of_sites(const Diagram& diagram) {
  std::vector<Shape> shapes(1);
  for (const Diagram::Site& site : diagram.sites())
    shapes[0].lines.push_back({site.source, site.target});
  return Shape_store(std::move(shapes));
}

bool is_one_point(const Stored_path& path) {
  for (Index i = 1; i < path.size(); ++i) {
    if (path[i] != path[0]) return false;
  }
  return true;
}

/// A segment's claim to own p, exactly; the least claim wins. First comes the square of the
/// distance. Among shapes that share their nearest corner, a point wins, and else the segment that
/// leaves most nearly towards p.
std::pair<Rational, Rational> claim_of(const Segment& segment, Point p) {
  const auto dot = [](const Exact_point& a, const Exact_point& b) {
    return a[0] * b[0] + a[1] * b[1];
  };
  if (segment.from == segment.to)
    return {dot(exact_step(segment.from, p), exact_step(segment.from, p)), -1};
  for (const auto& [corner, other] : {segment, Segment{segment.to, segment.from}}) {
    const Exact_point along = exact_step(corner, other);
    const Exact_point offset = exact_step(corner, p);
    const Rational run = dot(along, offset);
    if (run.sign() == NEGATIVE) return {dot(offset, offset), run * run / dot(along, along)};
  }
  const Exact_point along = exact_step(segment.from, segment.to);
  const Rational rise = swept(along, exact_step(segment.from, p));
  return {rise * rise / dot(along, along), 0};
}

}  // namespace

Brute_force::Brute_force(const Metric& metric, const Shape_store& shapes,
                         const Closed_lines* closed)
    : metric_(metric), source_(shapes, closed), has_closed_lines_(closed != nullptr) {
  visit_segments(shapes, [&](Point from, Point to) {
    if (from != to) scale_ = std::max({scale_, magnitude(from), magnitude(to)});
  });
}

Brute_force::Brute_force(const Metric& metric, const Diagram& diagram)
    : Brute_force(metric, store_of_sites(diagram)) {}

template <class Visitor>
void Brute_force::visit_near(Point p, const double& reach, const Visitor& visit) const {
  const auto is_near = [&](const Box& box) { return metric_.is_within(reach, p, box); };
  index().visit_paths(is_near, [&](const Outline_index::Entry& entry) {
    index().visit_segments_of(entry, is_near, [&](Index /*number*/, const Segment& segment) {
      const double gap = metric_.distance_to(p, segment);
      if (gap <= reach) visit(index().path_of(entry), segment, gap);
    });
  });
}

std::optional<Outline_index::Found_segment> Brute_force::nearest(Point p, Index left_out) const {
  // The index compares squares in the plane. On the globe or at an extreme scale, that gives only a
  // first bound, or none.
  std::optional<Outline_index::Found_segment> found = index().nearest(p, left_out);
  double least = HUGE_VAL;
  if (found) least = found->distance = metric_.distance_to(p, found->segment);
  visit_near(p, least, [&](const Stored_path& path, const Segment& segment, double gap) {
    if (path.shape() != left_out && gap < least) found = {segment, path.shape(), least = gap, 0};
  });
  return found;
}

double Brute_force::distance(Point p) const {
  const auto found = nearest(p);
  return found ? found->distance : HUGE_VAL;
}

Point Brute_force::nearest_point(Point p) const {
  return metric_.nearest(p, nearest(p).value().segment);
}

double Brute_force::second_distance(Point p) const {
  Index first = no_index;
  for (const Index polygon : polygons_over(p)) {
    const Index shape = shapes().paths()[polygon].shape();
    if (first != no_index && first != shape) return 0;
    first = shape;
  }
  const auto closest = first == no_index ? nearest(p) : std::nullopt;
  const auto second = nearest(p, closest ? closest->shape : first);
  return second ? second->distance : HUGE_VAL;
}

template <class Visitor>
void Brute_force::visit_rings_around(Point p, const Visitor& visit) const {
  index().visit_paths([&](const Box& box) { return box.contains(p); },
                      [&](const Outline_index::Entry& entry) {
                        if (!index().path_of(entry).is_ring()) return;
                        const int winding = index().winding(entry, p);
                        if (has_closed_lines_ ? winding % 2 != 0 : winding != 0) visit(entry.item);
                      });
}

std::vector<Index> Brute_force::polygons_over(Point p) const {
  std::vector<Index> polygons;
  std::vector<Index> pierced;
  visit_rings_around(p, [&](Index ring) {
    const bool is_hole = shapes().paths()[ring].kind() == Stored_path::Kind::hole;
    is_hole ? pierced.push_back(source_.outer_ring_of(ring)) : polygons.push_back(ring);
  });
  const auto is_pierced = [&](Index polygon) {
    return std::find(pierced.begin(), pierced.end(), polygon) != pierced.end();
  };
  polygons.erase(std::remove_if(polygons.begin(), polygons.end(), is_pierced), polygons.end());
  std::sort(polygons.begin(), polygons.end());
  return polygons;
}

bool Brute_force::covers(Point p, Index shape) const {
  const std::vector<Index> polygons = polygons_over(p);
  if (has_closed_lines_) return polygons.size() % 2 == 1;
  return std::any_of(polygons.begin(), polygons.end(), [&](Index polygon) {
    return shape == no_index || shapes().paths()[polygon].shape() == shape;
  });
}

bool Brute_force::reaches(Index shape, Point p, double distance) const {
  bool is_near = false;
  visit_near(p, distance, [&](const Stored_path& path, const Segment& /*segment*/, double /*gap*/) {
    is_near |= path.shape() == shape;
  });
  return is_near || covers(p, shape);
}

std::vector<Index> Brute_force::owners(Point p) const {
  if (const std::vector<Index> polygons = polygons_over(p); !polygons.empty()) {
    const auto smallest = std::min_element(polygons.begin(), polygons.end(), [&](Index a, Index b) {
      return source_.doubled_area_of(a) < source_.doubled_area_of(b);
    });
    return {shapes().paths()[*smallest].shape()};
  }
  // Far more than the rounding of a distance. It says only which segments are compared exactly.
  const double least_gap = distance(p);
  const double reach =
      least_gap + resolution_share * (least_gap + metric_.size_for_rounding(magnitude(p) + scale_));
  std::vector<std::pair<Index, Segment>> rivals;
  visit_near(p, reach, [&](const Stored_path& path, const Segment& segment, double /*gap*/) {
    if (segment.from != segment.to || is_one_point(path))
      rivals.emplace_back(path.shape(), segment);
  });
  const auto is_first_shape = [&](const auto& rival) { return rival.first == rivals[0].first; };
  if (!rivals.empty() && std::all_of(rivals.begin(), rivals.end(), is_first_shape))
    return {rivals[0].first};
  if (rivals.empty()) return {};
  const Point stand_in = metric_.heading(metric_.nearest(p, rivals[0].second), p);
  std::vector<Index> best;
  std::pair<Rational, Rational> least;
  for (const auto& [shape, segment] : rivals) {
    const std::pair<Rational, Rational> claim = claim_of(segment, stand_in);
    if (best.empty() || claim < least)
      std::tie(best, least) = std::pair(std::vector<Index>(), claim);
    if (claim == least && std::find(best.begin(), best.end(), shape) == best.end())
      best.push_back(shape);
  }
  return best;
}

}  // namespace orthosdg::detail
