#include "engine/coordinates/geographic_edges.h"

#include <orthosdg/geometry/segment.h>
#include <orthosdg/planar/turn.h>

#include "store/outline_index.h"
#include "store/parallel.h"
#include "store/shape_block.h"

#include <algorithm>

namespace orthosdg::detail {
namespace {

/// The same shapes with no jump at the antimeridian, still in the file's units.
Shape_store unwrapped_shapes(const Shape_store& shapes, const io::Units& units,
                             const Projection& projection) {
  std::vector<Shape_block> blocks(1);
  for (const Stored_path& path : shapes.paths()) blocks[0].add(path);
  for (Point& p : blocks[0].points) {
    const double longitude = units.to_user(p.x);
    p.x +=
        units.from_user(360) * std::nearbyint((projection.unwrapped(longitude) - longitude) / 360);
  }
  return store_of_blocks(std::move(blocks), shapes.size());
}

/// Finds the points between an edge's ends. They depend on nothing but those ends and the corners
/// near it, so that edges which lie on each other get the same.
class Edge_follower {
 public:
  Edge_follower(const Outline_index& index, const io::Units& units, const Bending& bending)
      : index_(index),
        bending_(bending),
        degree_(units.from_user(1)),
        stride_(degree_ *
                std::ldexp(1, std::ilogb(bending.longest_chord / Bending::most_metres_per_degree /
                                         std::sqrt(2)))) {}

  /// Appends them, in order.
  void follow(Point from, Point to, Polyline& path) {
    if (from == to) return;
    const auto [low, high] = std::minmax(from, to);
    find_corners_near(low, high);
    const auto first = static_cast<std::ptrdiff_t>(path.size());
    Point start = low;
    for (const Point corner : on_edge_) {
      add_feet(start, corner, path);
      path.push_back(start = corner);
    }
    add_feet(start, high, path);
    if (from != low) std::reverse(path.begin() + first, path.end());
  }

 private:
  double metres_between(Point a, Point b) const {
    return length(b - a) / degree_ * Bending::most_metres_per_degree;
  }

  /// In the file's units, how far a chord of the edge may be from it.
  double straying_of(Point a, Point b) const {
    return degree_ * bending_.straying(metres_between(a, b)) / bending_.least_metres_per_degree;
  }

  void find_corners_near(Point low, Point high) {
    on_edge_.clear();
    beside_edge_.clear();
    const double reach = straying_of(low, high);
    const Box span = box_between(low, high).grown(reach);
    const auto is_near = [&, low = low, high = high](const Box& box) {
      return meet(box, span) && may_meet(box.grown(reach), low, high);
    };
    const auto take = [&](Point corner) {
      if (corner == low || corner == high || !is_near({corner, corner})) return;
      const bool is_on = low < corner && corner < high && turn(low, high, corner) == ZERO;
      (is_on ? on_edge_ : beside_edge_).push_back(corner);
    };
    index_.visit_paths(is_near, [&](const Outline_index::Entry& entry) {
      const Stored_path& path = index_.path_of(entry);
      index_.visit_segments_of(
          entry, is_near, [&](Index /*number*/, const Segment& segment) { take(segment.from); });
      if (!path.is_ring()) take(path[path.size() - 1]);
    });
    std::sort(on_edge_.begin(), on_edge_.end());
    on_edge_.erase(std::unique(on_edge_.begin(), on_edge_.end()), on_edge_.end());
  }

  /// For a part with no corner on it. Its points are placed by the coordinate that changes most, so
  /// that those of edges which run side by side are level with each other.
  void add_feet(Point a, Point b, Polyline& path) {
    const bool is_flat = std::abs(b.x - a.x) >= std::abs(b.y - a.y);
    const auto axis = is_flat ? &Point::x : &Point::y;
    const auto place = [&](double at) {
      Point p = a + (b - a) * ((at - a.*axis) / (b.*axis - a.*axis));
      p.*axis = at;
      return p;
    };
    const auto [least, most] = std::minmax(a.*axis, b.*axis);
    const double reach = 2 * straying_of(a, b);
    stops_.assign({least, most});
    for (const Point corner : beside_edge_) {
      if (least < corner.*axis && corner.*axis < most &&
          length(place(corner.*axis) - corner) <= reach)
        stops_.push_back(corner.*axis);
    }
    std::sort(stops_.begin(), stops_.end());
    stops_.erase(std::unique(stops_.begin(), stops_.end()), stops_.end());
    const auto first = static_cast<std::ptrdiff_t>(path.size());
    for (std::size_t i = 1; i < stops_.size(); ++i) {
      if (i > 1) path.push_back(place(stops_[i - 1]));
      if (metres_between(place(stops_[i - 1]), place(stops_[i])) <= bending_.longest_chord)
        continue;
      for (auto k = static_cast<std::int64_t>(std::floor(stops_[i - 1] / stride_)) + 1;
           static_cast<double>(k) * stride_ < stops_[i]; ++k)
        path.push_back(place(static_cast<double>(k) * stride_));
    }
    if (b.*axis < a.*axis) std::reverse(path.begin() + first, path.end());
  }

  const Outline_index& index_;
  const Bending& bending_;
  /// Both in the file's units. A long edge is cut at the multiples of the stride.
  double degree_;
  double stride_;
  std::vector<Point> on_edge_;
  std::vector<Point> beside_edge_;
  std::vector<double> stops_;
};

}  // namespace

Shape_store with_edges_followed(const Shape_store& shapes, const io::Units& units,
                                const Projection& projection, const Bending& bending) {
  const Outline_index index(unwrapped_shapes(shapes, units, projection));
  const std::vector<Stored_path>& paths = index.shapes().paths();
  constexpr std::size_t paths_in_a_block = 256;
  std::vector<Shape_block> blocks((paths.size() + paths_in_a_block - 1) / paths_in_a_block);
  for_each_in_parallel(blocks.size(), [&](std::size_t block) {
    Edge_follower follower(index, units, bending);
    Polyline points;
    for (std::size_t i = block * paths_in_a_block;
         i < std::min(paths.size(), (block + 1) * paths_in_a_block); ++i) {
      const Stored_path& path = paths[i];
      points.clear();
      for (Index k = 0; k < path.size(); ++k) {
        points.push_back(path[k]);
        if (k < path.segment_count()) follower.follow(path[k], path.segment(k).to, points);
      }
      for (Point& p : points) p = projection.to_metres(units.to_user(p));
      blocks[block].add({points.data(), points.size(), path.shape(), path.kind()});
    }
  });
  return store_of_blocks(std::move(blocks), shapes.size());
}

}  // namespace orthosdg::detail
