#include "io/ring_merger.h"

#include <boost/pending/disjoint_sets.hpp>
#include <boost/polygon/polygon.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <utility>

namespace orthosdg::io {
namespace {

namespace bp = boost::polygon;

/// Wider than the input, as the library reserves the extreme values and takes differences.
using Coordinate = long long;
using Vertex = bp::point_data<Coordinate>;

__extension__ using Int128 = __int128;

bool is_straight(Point a, Point b, Point c) {
  const auto exact = [](double x) { return Int128{static_cast<long long>(x)}; };
  return exact(b.x - a.x) * exact(c.y - b.y) == exact(b.y - a.y) * exact(c.x - b.x);
}

template <class Vertices>
Ring ring_of(const Vertices& vertices, bool is_hole) {
  Ring ring;
  ring.reserve(vertices.size());
  for (const Vertex& vertex : vertices) {
    const Point p = {static_cast<double>(vertex.x()), static_cast<double>(vertex.y())};
    while (ring.size() >= 2 && is_straight(ring[ring.size() - 2], ring.back(), p)) ring.pop_back();
    if (ring.empty() || ring.back() != p) ring.push_back(p);
  }
  while (ring.size() >= 3 && is_straight(ring[ring.size() - 2], ring.back(), ring[0]))
    ring.pop_back();
  while (ring.size() >= 3 && is_straight(ring.back(), ring[0], ring[1])) ring.erase(ring.begin());
  if ((signed_area(ring) < 0) != is_hole) std::reverse(ring.begin(), ring.end());
  return ring;
}

template <class With_holes, class Set>
std::vector<Polygon> polygons_in(const Set& set) {
  std::vector<With_holes> merged;
  set.get(merged);
  std::vector<Polygon> polygons;
  polygons.reserve(merged.size());
  for (const With_holes& source : merged) {
    Polygon polygon = {ring_of(source, false), {}};
    for (auto hole = source.begin_holes(); hole != source.end_holes(); ++hole) {
      Ring ring = ring_of(*hole, true);
      if (ring.size() >= 3) polygon.holes.push_back(std::move(ring));
    }
    if (polygon.outer.size() >= 3) polygons.push_back(std::move(polygon));
  }
  return polygons;
}

}  // namespace

struct Ring_merger::Sets {
  bp::polygon_90_set_data<Coordinate> manhattan{bp::VERTICAL};
  bp::polygon_set_data<Coordinate> general;
};

Ring_merger::Ring_merger(bool is_manhattan)
    : sets_(std::make_unique<Sets>()), is_manhattan_(is_manhattan) {}

Ring_merger::~Ring_merger() = default;

void Ring_merger::add(const Grid_ring& ring) {
  std::vector<Vertex> vertices;
  vertices.reserve(ring.size());
  for (const Grid_point& p : ring) vertices.emplace_back(p.x, p.y);
  if (!is_manhattan_) {
    sets_->general.insert_vertex_sequence(vertices.begin(), vertices.end(), bp::COUNTERCLOCKWISE,
                                          false);
    return;
  }
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Vertex& next = vertices[(i + 1) % vertices.size()];
    if (vertices[i].y() != next.y())
      sets_->manhattan.insert(std::pair(std::pair(next, vertices[i]), 1));
  }
}

std::vector<Polygon> Ring_merger::polygons() && {
  const std::unique_ptr<Sets> sets = std::move(sets_);
  if (!is_manhattan_) return polygons_in<bp::polygon_with_holes_data<Coordinate>>(sets->general);
  return polygons_in<bp::polygon_90_with_holes_data<Coordinate>>(sets->manhattan);
}

bool is_manhattan(const Grid_ring& ring) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Grid_point& next = ring[(i + 1) % ring.size()];
    if (ring[i].x != next.x && ring[i].y != next.y) return false;
  }
  return true;
}

std::vector<Shape> connected_shapes(std::vector<Polygon> polygons) {
  std::vector<std::pair<Point, std::size_t>> corners;
  for (std::size_t i = 0; i < polygons.size(); ++i) {
    for (const Point p : polygons[i].outer) corners.emplace_back(p, i);
    for (const Ring& hole : polygons[i].holes) {
      for (const Point p : hole) corners.emplace_back(p, i);
    }
  }
  boost::sort::pdqsort(corners.begin(), corners.end());
  boost::disjoint_sets_with_storage<> groups(polygons.size());
  for (std::size_t i = 1; i < corners.size(); ++i) {
    if (corners[i - 1].first == corners[i].first)
      groups.union_set(corners[i - 1].second, corners[i].second);
  }
  std::vector<Shape> shapes;
  std::vector<Index> shape_of(polygons.size(), no_index);
  for (std::size_t i = 0; i < polygons.size(); ++i) {
    Index& shape = shape_of[groups.find_set(i)];
    if (shape == no_index) {
      shape = static_cast<Index>(shapes.size());
      shapes.emplace_back();
    }
    shapes[shape].polygons.push_back(std::move(polygons[i]));
  }
  return shapes;
}

}  // namespace orthosdg::io
