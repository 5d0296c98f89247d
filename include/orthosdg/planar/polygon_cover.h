#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/index.h>

#include <cstddef>
#include <vector>

namespace orthosdg::detail {

/// Which polygons cover a point that starts at infinity and moves across their rings.
///
/// A polygon covers what its outer ring winds around, in either direction, and none of its holes
/// does. Rings are taken to run with the polygon on their left, so a valid outer ring winds +1
/// around its inside and a valid hole −1.
class Polygon_cover {
 public:
  /// Polygons and rings are numbered from 0 as they come. An outer ring starts a new polygon.
  void add_ring(bool is_hole) {
    ORTHOSDG_ASSERT(!is_hole || !polygons_.empty());
    if (!is_hole) polygons_.emplace_back();
    rings_.push_back({static_cast<Index>(polygons_.size() - 1), is_hole});
  }

  Index polygon_of(Index ring) const { return rings_[ring].polygon; }

  /// Moves the point across the ring: `gain` is +1 onto its left side, and −1 onto its right.
  /// Returns +1 if the ring's polygon now covers the point and did not before, −1 for the reverse,
  /// and else 0.
  int cross(Index ring, int gain) {
    Ring_state& crossed = rings_[ring];
    Polygon_state& polygon = polygons_[crossed.polygon];
    const int covered = covers(crossed.polygon) ? 1 : 0;
    invalid_ -= is_valid_here(crossed.polygon) ? 0 : 1;
    if (crossed.is_hole) {
      polygon.winding_holes += int{crossed.winding + gain != 0} - int{crossed.winding != 0};
      polygon.hole_windings += gain;
    } else {
      polygon.outer_winding += gain;
    }
    crossed.winding += gain;
    invalid_ += is_valid_here(crossed.polygon) ? 0 : 1;
    const int change = (covers(crossed.polygon) ? 1 : 0) - covered;
    depth_ += change;
    return change;
  }

  bool covers(Index polygon) const {
    return polygons_[polygon].outer_winding != 0 && polygons_[polygon].winding_holes == 0;
  }

  /// False where a ring winds twice or the wrong way, or a hole is outside the polygon or in
  /// another hole.
  bool is_valid_here(Index polygon) const {
    const auto [outer, holes, hole_windings] = polygons_[polygon];
    return holes == 0 ? outer == 0 || outer == 1 : outer == 1 && holes == 1 && hole_windings == -1;
  }

  /// Polygons overlap at the point, or one is not valid there.
  bool is_flawed_here() const { return depth_ > 1 || invalid_ > 0; }

  /// The number of polygons that cover the point.
  int depth() const { return depth_; }

 private:
  struct Ring_state {
    Index polygon;
    bool is_hole;
    int winding = 0;
  };

  struct Polygon_state {
    int outer_winding = 0;
    /// How many holes wind around the point, and the sum of their winding numbers.
    int winding_holes = 0;
    int hole_windings = 0;
  };

  std::vector<Ring_state> rings_;
  std::vector<Polygon_state> polygons_;
  int depth_ = 0;
  int invalid_ = 0;
};

}  // namespace orthosdg::detail
