#pragma once

#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/polygon_cover.h>
#include <orthosdg/planar/turn.h>

#include <vector>

namespace orthosdg::detail {

/// The edges of some polygons as one list, and which polygons cover a point that crosses them.
class Polygon_edges {
 public:
  explicit Polygon_edges(Range<Polygon> polygons) {
    for (const Polygon& polygon : polygons) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        visit_ring_edges(ring, [&](Point from, Point to) { segments_.push_back({from, to}); });
        ring_of_.resize(segments_.size(), static_cast<Index>(has_inside_left_.size()));
        has_inside_left_.push_back(is_counter_clockwise(ring) != (role == Path_role::hole));
        cover_.add_ring(role == Path_role::hole);
      });
    }
  }

  /// They run as their rings do, and all have length.
  const std::vector<Segment>& segments() const { return segments_; }
  Index polygon_of(Index edge) const { return cover_.polygon_of(ring_of_[edge]); }
  const Polygon_cover& cover() const { return cover_; }

  /// Moves the point across the edge: `gain` is +1 onto its left side, and −1 onto its right.
  void cross(Index edge, int gain) {
    cover_.cross(ring_of_[edge], has_inside_left_[ring_of_[edge]] ? gain : -gain);
  }

 private:
  std::vector<Segment> segments_;
  std::vector<Index> ring_of_;
  /// By ring.
  std::vector<bool> has_inside_left_;
  Polygon_cover cover_;
};

}  // namespace orthosdg::detail
