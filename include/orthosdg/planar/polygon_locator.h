#pragma once

#include <orthosdg/geometry/box_tree.h>
#include <orthosdg/geometry/shape.h>
#include <orthosdg/planar/polygon_cover.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// A point that has moved a vanishing way along a segment, and far less than that to one side. It
/// lies on no line, so it is plainly inside or outside of any polygon.
struct Nudged_point {
  bool is_below(Point p) const {
    if (at.y != p.y) return at.y < p.y;
    return along.to.y != along.from.y ? along.to.y < along.from.y
                                      : (along.to.x < along.from.x) == (side == POSITIVE);
  }

  /// POSITIVE to the left.
  Sign side_of(const Segment& line) const {
    if (const Sign plain = turn(line.from, line.to, at); plain != ZERO) return plain;
    if (const Sign leaving = turn_between(line, along); leaving != ZERO) return leaving;
    return (line.from < line.to) == (along.from < along.to) ? side : -side;
  }

  Point at;
  Segment along = {{0, 0}, {1, 0}};
  Sign side = POSITIVE;
};

/// Tells exactly which of some polygons cover a point, by the rule of Polygon_cover. One thread at
/// a time may ask.
class Polygon_locator {
 public:
  explicit Polygon_locator(const std::vector<Polygon>& polygons) {
    Index count = 0;
    for (const Polygon& polygon : polygons) {
      visit_rings(polygon, [&](const Ring& ring, Path_role role) {
        cover_.add_ring(role == Path_role::hole);
        visit_segments(ring, role, [&](Point from, Point to) {
          if (from == to) return;
          edges_.push_back({from, to});
          rings_.push_back(count);
        });
        ++count;
      });
    }
    tree_ = Box_tree::sorted(edges_.size(), [&](Index i) { return edges_[i].box(); });
  }

  /// Calls visit(edge) for at least those that meet the segment.
  template <class Visitor>
  void visit_edges_near(const Segment& segment, const Visitor& visit) const {
    tree_.visit_passing([&](const Box& box) { return may_meet(box, segment.from, segment.to); },
                        [&](const Box_tree::Entry& entry) { visit(edges_[entry.item]); });
  }

  /// Their places in the list, in order.
  std::vector<Index> covering(const Nudged_point& p) {
    std::vector<std::pair<Index, int>> crossed;
    tree_.visit_meeting({p.at, {HUGE_VAL, p.at.y}}, [&](Index i) {
      const bool rises = p.is_below(edges_[i].to);
      if (rises != p.is_below(edges_[i].from) &&
          p.side_of(edges_[i]) == (rises ? POSITIVE : NEGATIVE))
        crossed.emplace_back(rings_[i], rises ? 1 : -1);
    });
    std::vector<Index> found;
    for (const auto& [ring, gain] : crossed) cover_.cross(ring, gain);
    for (const auto& [ring, gain] : crossed) {
      if (cover_.covers(cover_.polygon_of(ring))) found.push_back(cover_.polygon_of(ring));
    }
    for (const auto& [ring, gain] : crossed) cover_.cross(ring, -gain);
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  bool covers(const Nudged_point& p) { return !covering(p).empty(); }

 private:
  Polygon_cover cover_;
  std::vector<Segment> edges_;
  /// By edge.
  std::vector<Index> rings_;
  Box_tree tree_;
};

}  // namespace orthosdg::detail
