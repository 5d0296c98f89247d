#include "layout/ring_merger.h"

#include "layout/crossing_estimate.h"
#include "layout/errors.h"
#include "layout/ring_tracer.h"
#include "layout/units.h"

#include <boost/pending/disjoint_sets.hpp>
#include <boost/polygon/polygon.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace orthosdg::detail::io {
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

Point as_point(const Vertex& v) { return {static_cast<double>(v.x()), static_cast<double>(v.y())}; }

Ring without_straight_points(const Ring& points) {
  Ring ring;
  ring.reserve(points.size());
  for (const Point p : points) {
    while (ring.size() >= 2 && is_straight(ring[ring.size() - 2], ring.back(), p)) ring.pop_back();
    if (ring.empty() || ring.back() != p) ring.push_back(p);
  }
  while (ring.size() >= 3 && is_straight(ring[ring.size() - 2], ring.back(), ring[0]))
    ring.pop_back();
  while (ring.size() >= 3 && is_straight(ring.back(), ring[0], ring[1])) ring.erase(ring.begin());
  return ring;
}

std::vector<Polygon> polygons_in(const bp::polygon_90_set_data<Coordinate>& set) {
  std::vector<bp::polygon_90_with_holes_data<Coordinate>> merged;
  set.get(merged);
  std::vector<Polygon> polygons;
  polygons.reserve(merged.size());
  const auto ring_of = [](const auto& vertices, bool is_hole) {
    Ring ring;
    ring.reserve(vertices.size());
    for (const Vertex& vertex : vertices) ring.push_back(as_point(vertex));
    if ((signed_area(ring) < 0) != is_hole) std::reverse(ring.begin(), ring.end());
    return ring;
  };
  for (const auto& source : merged) {
    Polygon& polygon = polygons.emplace_back(Polygon{ring_of(source, false), {}});
    for (auto hole = source.begin_holes(); hole != source.end_holes(); ++hole)
      polygon.holes.push_back(ring_of(*hole, true));
  }
  return polygons;
}

using General_set = bp::polygon_set_data<Coordinate>;

/// Rounding a crossing bends its edges, which can make new crossings; so merge until nothing moves.
/// Returns the edges with the inside on their left.
std::vector<Arrow> settled_edges(General_set set) {
  const auto is_oblique = [](const General_set::element_type& element) {
    const auto& [a, b] = element.first;
    return a.x() != b.x() && a.y() != b.y() && std::abs(a.x() - b.x()) != std::abs(a.y() - b.y());
  };
  set.clean();
  for (int pass = 0; pass < 16 && std::any_of(set.begin(), set.end(), is_oblique); ++pass) {
    General_set again;
    for (const auto& element : set) again.insert(element);
    again.clean();
    if (std::equal(set.begin(), set.end(), again.begin(), again.end())) break;
    set = again;
  }
  std::vector<Arrow> edges;
  for (const auto& [ends, count] : set) {
    // A positive count runs from the first end to the second, except on a vertical edge.
    const bool runs_forward = (count > 0) != (ends.first.x() == ends.second.x());
    edges.push_back({as_point(runs_forward ? ends.first : ends.second),
                     as_point(runs_forward ? ends.second : ends.first)});
  }
  return edges;
}

/// Boost's own assembly of general polygons can leave chains open, and leak them, after rounding.
std::vector<Polygon> polygons_in(const General_set& set) {
  std::vector<Ring> rings;
  try {
    rings = trace_rings(settled_edges(set));
  } catch (const std::runtime_error&) {
    throw Content_error::anywhere(
        "the layer cannot be merged: its oblique edges cross too finely for the grid");
  }
  return nest_rings(std::move(rings));
}

}  // namespace

struct Ring_merger::Sets {
  bp::polygon_90_set_data<Coordinate> manhattan{bp::VERTICAL};
  General_set general;
  /// Only if the edges are enough to cross too often.
  std::optional<Crossing_estimate> crossings;
};

Ring_merger::Ring_merger(bool is_manhattan, double edge_count, std::uint64_t max_crossings)
    : sets_(std::make_unique<Sets>()), is_manhattan_(is_manhattan), max_crossings_(max_crossings) {
  if (edge_count * edge_count / 2 > static_cast<double>(max_crossings))
    sets_->crossings.emplace(edge_count);
}

Ring_merger::~Ring_merger() = default;

void Ring_merger::add(const Grid_ring& ring) {
  if (sets_->crossings) sets_->crossings->add(ring);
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
  const double crossings = sets->crossings ? std::move(*sets->crossings).at_least() : 0;
  if (crossings > static_cast<double>(max_crossings_)) {
    throw Content_error::anywhere("the layer's edges cross at least " + number_text(crossings) +
                                  " times, so merging could make more segments than the limit of " +
                                  std::to_string(max_crossings_) +
                                  "; raise it with --max-segments");
  }
  return is_manhattan_ ? polygons_in(sets->manhattan) : polygons_in(sets->general);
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
    polygons[i].outer = without_straight_points(polygons[i].outer);
    for (Ring& hole : polygons[i].holes) hole = without_straight_points(hole);
    shapes[shape].polygons.push_back(std::move(polygons[i]));
  }
  return shapes;
}

}  // namespace orthosdg::detail::io
