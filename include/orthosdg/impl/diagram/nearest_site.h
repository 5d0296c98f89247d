// Exact point location: the site and the shape that are nearest to a point. It tries every site, so
// it is for asking once.
#pragma once

#include <orthosdg/geometry/segment.h>
#include <orthosdg/impl/diagram/diagram_builder.h>

#include <optional>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// The square of the distance; for a segment, nothing unless the foot of p lies on it.
inline std::optional<Rational> exact_square_distance(const Site_table& table, Index index,
                                                     Point p) {
  const auto from_p = [&](Index point) {
    const Exact_point place = exact_place(table, point);
    return Exact_point{place[0] - Rational(p.x), place[1] - Rational(p.y)};
  };
  const auto dot = [](const Exact_point& a, const Exact_point& b) {
    return a[0] * b[0] + a[1] * b[1];
  };
  const Diagram_site& site = table.sites[index];
  if (!site.is_segment()) return dot(from_p(index), from_p(index));
  const Exact_point a = from_p(site.ends[0]);
  const Exact_point b = from_p(site.ends[1]);
  const Exact_point along = {b[0] - a[0], b[1] - a[1]};
  if (dot(along, a).sign() == POSITIVE || dot(along, b).sign() == NEGATIVE) return std::nullopt;
  return swept(a, b) * swept(a, b) / dot(along, along);
}

/// Rounded distances leave a few candidates, and exact ones choose among them. A segment wins a tie
/// with a point, so a point is returned only where its cell has area.
inline Index nearest_site(const Site_table& table, Point p) {
  // Several times the error of a rounded distance, as a share of the coordinates that enter it.
  constexpr double relative_error = 0x1p-46;
  // Beyond these sizes a square may overflow or underflow, and a rounded distance says nothing.
  constexpr double least_size = 1e-130;
  constexpr double largest_size = 1e150;
  std::vector<std::pair<double, Index>> candidates;
  double upper_bound = HUGE_VAL;
  for (Index i = 0; i < table.sites.size(); ++i) {
    const Diagram_site& site = table.sites[i];
    const Box box = box_between(site.source, site.target);
    const double size = std::max(magnitude(p), magnitude(box));
    const double error = relative_error * size;
    if (magnitude(p - clamped(p, box)) - error > upper_bound) continue;
    const bool is_measurable = size < largest_size && size > least_size;
    const double distance = is_measurable ? distance_to_segment(p, site.source, site.target) : 0;
    if (is_measurable) upper_bound = std::min(upper_bound, distance + error);
    if (distance - error <= upper_bound) candidates.emplace_back(distance - error, i);
  }
  Index nearest = no_index;
  Rational least;
  for (const auto& [lower_bound, i] : candidates) {
    const std::optional<Rational> square =
        lower_bound <= upper_bound ? exact_square_distance(table, i, p) : std::nullopt;
    if (square && (nearest == no_index || *square < least ||
                   (*square == least && table.sites[i].is_segment())))
      std::tie(nearest, least) = std::pair(i, *square);
  }
  ensure(nearest != no_index, "a point has a nearest site");
  return nearest;
}

/// The owner of the part of a site's cell that lies towards the point.
inline Index shape_towards(const Diagram& diagram, Index nearest, Point p) {
  if (const Index owner = notes_of(diagram).owners_of_sites[nearest]; owner != several_shapes)
    return owner;
  for (const auto& [segment, shapes] : notes_of(diagram).shared_segments) {
    if (segment != nearest) continue;
    const auto [from, to] = table_of(diagram).line_of(segment);
    return shapes[turn(from, to, p) == POSITIVE ? 0 : 1];
  }
  for (const Diagram_notes::Ray& ray : notes_of(diagram).wedge_rays) {
    if (ray.corner == nearest)
      return ray.shapes[cross(ray.direction, p - diagram.sites()[nearest].source) > 0 ? 0 : 1];
  }
  // Neither a shared segment nor a ray divides this site's cell, so any of its edges names the
  // owner.
  for (const Diagram::Edge& edge : diagram.edges()) {
    if (edge.sites[0] == nearest || edge.sites[1] == nearest)
      return edge.shapes[edge.sites[0] == nearest ? 0 : 1];
  }
  return diagram.origins(nearest)[0].shape;
}

/// The shape whose cell holds a point that is farther than rounding from all borders.
inline Index shape_at(const Diagram& diagram, Point p) {
  return shape_towards(diagram, nearest_site(table_of(diagram), p), p);
}

}  // namespace orthosdg::detail
