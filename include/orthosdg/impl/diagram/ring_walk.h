#pragma once

#include <orthosdg/diagram/origin.h>
#include <orthosdg/impl/diagram/regions.h>
#include <orthosdg/planar/polygon_cover.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

inline bool is_polygon_edge(const Origin& origin) {
  return origin.kind == Origin::Kind::wall_with_inside_left ||
         origin.kind == Origin::Kind::wall_with_inside_right;
}

/// Walks through the regions of a mesh, and knows in each which of the input's polygons cover it.
/// The polygons of all shapes are numbered together, in order.
class Ring_walk {
 public:
  Ring_walk(const Regions& regions, const Lists<Origin>& origins, const std::vector<Shape>& shapes)
      : regions_(regions.face_walk()), origins_(origins), first_rings_(shapes.size() + 1) {
    for (Index shape = 0; shape < shapes.size(); ++shape) {
      if (!shapes[shape].polygons.empty()) add_rings(shapes[shape], shape);
      first_rings_[shape + 1] = static_cast<Index>(first_parts_.size());
    }
  }

  const Face_walk& regions() const { return regions_; }
  const Polygon_cover& cover() const { return cover_; }
  bool has_polygon_edges() const { return has_polygon_edges_; }
  std::size_t polygon_count() const { return polygons_.size(); }
  const Polygon& polygon(Index number) const { return *polygons_[number].first; }
  Index shape_of(Index polygon) const { return polygons_[polygon].second; }
  Index polygon_of(const Origin& edge) const { return cover_.polygon_of(ring_of(edge)); }

  /// Calls visit(region) for each, and on the way on_change(polygon, whether it now covers).
  template <class On_change, class Visitor>
  void walk(const On_change& on_change, const Visitor& visit) {
    regions_.walk(
        Regions::outermost, [&](Index half_edge) { cross(half_edge, on_change); }, visit);
    ORTHOSDG_ASSERT(cover_.depth() == 0);
  }

  /// During a visit: the polygons that cover this region but not the one across its half-edge.
  const std::vector<Index>& polygons_ending_at(Index half_edge) {
    const auto ignore = [](Index /*polygon*/, bool /*covers*/) {};
    ending_.clear();
    cross(half_edge, [&](Index polygon, bool /*covers*/) { ending_.push_back(polygon); });
    const auto keep_if = [&](bool covers) {
      const auto differs = [&](Index polygon) { return cover_.covers(polygon) != covers; };
      ending_.erase(std::remove_if(ending_.begin(), ending_.end(), differs), ending_.end());
    };
    keep_if(false);
    cross(half_edge ^ 1, ignore);
    keep_if(true);
    // A ring may run along one segment several times.
    ending_.erase(std::unique(ending_.begin(), ending_.end()), ending_.end());
    return ending_;
  }

 private:
  void add_rings(const Shape& shape, Index number) {
    Index part = 0;
    const Polygon* next_polygon = shape.polygons.data();
    visit_paths(shape, [&](Range<Point> path, Path_role role) {
      if (role == Path_role::outer_ring) polygons_.emplace_back(next_polygon++, number);
      if (is_ring(role)) {
        cover_.add_ring(role == Path_role::hole);
        first_parts_.push_back(part);
      }
      visit_segments(path, role, [&](Point from, Point to) {
        has_polygon_edges_ |= is_ring(role) && from != to;
        ++part;
      });
    });
  }

  Index ring_of(const Origin& edge) const {
    const auto after =
        std::upper_bound(first_parts_.begin() + first_rings_[edge.shape],
                         first_parts_.begin() + first_rings_[edge.shape + 1], edge.part);
    return static_cast<Index>(after - first_parts_.begin() - 1);
  }

  template <class On_change>
  void cross(Index half_edge, const On_change& on_change) {
    const bool goes_left = half_edge % 2 == 1;
    for (const Origin& origin : origins_[half_edge / 2]) {
      if (!is_polygon_edge(origin)) continue;
      const Index ring = ring_of(origin);
      const bool has_inside_left = origin.kind == Origin::Kind::wall_with_inside_left;
      const int change = cover_.cross(ring, has_inside_left == goes_left ? 1 : -1);
      if (change != 0) on_change(cover_.polygon_of(ring), change > 0);
    }
  }

  Face_walk regions_;
  const Lists<Origin>& origins_;
  Polygon_cover cover_;
  /// Each with its shape.
  std::vector<std::pair<const Polygon*, Index>> polygons_;
  /// By shape, the number of its first ring; by ring, the Origin::part of its first edge.
  std::vector<Index> first_rings_;
  std::vector<Index> first_parts_;
  std::vector<Index> ending_;
  bool has_polygon_edges_ = false;
};

}  // namespace orthosdg::detail
