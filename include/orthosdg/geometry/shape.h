/// \file
/// Shapes, which are the input of diagrams, cells, centre lines and critical area.
#pragma once

#include <orthosdg/geometry/box.h>
#include <orthosdg/geometry/index.h>
#include <orthosdg/geometry/polygon.h>
#include <orthosdg/geometry/range.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg {

/// Points, lines and polygons that count as one thing, such as a building or a net.
struct Shape {
  std::vector<Point> points;      ///< Its lone points.
  std::vector<Polyline> lines;    ///< Its lines, which have no width.
  std::vector<Polygon> polygons;  ///< Its areas.
};

namespace detail {

/// What a sequence of points is in its shape.
enum class Path_role : std::uint8_t { point, line, outer_ring, hole };

constexpr bool is_ring(Path_role role) { return role >= Path_role::outer_ring; }

/// Calls visit(ring, role) for the outer ring and then each hole.
template <class Visitor>
void visit_rings(const Polygon& polygon, const Visitor& visit) {
  visit(polygon.outer, Path_role::outer_ring);
  for (const Ring& hole : polygon.holes) visit(hole, Path_role::hole);
}

/// Calls visit(points, role) for each point, line and ring of the shape, in that order.
template <class Visitor>
void visit_paths(const Shape& shape, const Visitor& visit) {
  for (const Point& p : shape.points) visit(Range<Point>(&p, &p + 1), Path_role::point);
  for (const Polyline& line : shape.lines) visit(line, Path_role::line);
  for (const Polygon& polygon : shape.polygons) visit_rings(polygon, visit);
}

/// Calls visit(point) for each point of a polygon, which it may change.
template <class Any_polygon, class Visitor>
void visit_corners(Any_polygon& polygon, const Visitor& visit) {
  for (auto& p : polygon.outer) visit(p);
  for (auto& hole : polygon.holes) {
    for (auto& p : hole) visit(p);
  }
}

/// The same for a shape.
template <class Any_shape, class Visitor>
void visit_points(Any_shape& shape, const Visitor& visit) {
  for (auto& p : shape.points) visit(p);
  for (auto& line : shape.lines) {
    for (auto& p : line) visit(p);
  }
  for (auto& polygon : shape.polygons) visit_corners(polygon, visit);
}

/// Calls visit(from, to) for each segment of non-zero length, or once with equal ends for a path
/// that is a single point.
template <class Visitor>
void visit_segments(Range<Point> path, Path_role role, const Visitor& visit) {
  if (path.empty()) return;
  bool has_moved = false;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (path[i - 1] == path[i]) continue;
    visit(path[i - 1], path[i]);
    has_moved = true;
  }
  if (!has_moved || (is_ring(role) && path.back() != path[0])) visit(path.back(), path[0]);
}

/// Calls visit(from, to) for the edges of a ring that have length.
template <class Visitor>
void visit_ring_edges(const Ring& ring, const Visitor& visit) {
  visit_segments(ring, Path_role::outer_ring, [&](Point from, Point to) {
    if (from != to) visit(from, to);
  });
}

template <class Visitor>
void visit_segments(const std::vector<Shape>& shapes, const Visitor& visit) {
  for (const Shape& shape : shapes) {
    visit_paths(shape,
                [&](Range<Point> path, Path_role role) { visit_segments(path, role, visit); });
  }
}

}  // namespace detail

/// The least box that contains all the shapes. It is empty if they have no point.
inline Box extent(const std::vector<Shape>& shapes) {
  Box box;
  detail::visit_segments(shapes, [&](Point from, Point to) {
    box.include(from);
    box.include(to);
  });
  return box;
}

}  // namespace orthosdg
