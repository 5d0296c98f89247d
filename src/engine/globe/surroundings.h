#pragma once

#include <orthosdg/geometry/strip_tree.h>
#include <orthosdg/graph/insertion_order.h>
#include <orthosdg/planar/turn.h>

#include "store/parallel.h"
#include "store/shape_store.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// The distinct corners and edges of the input, by place. They have a tree each, since many long
/// edges may pass near an edge where few corners do.
class Surroundings {
 public:
  explicit Surroundings(const Shape_store& shapes) {
    constexpr std::size_t too_few_for_a_thread = 8192;
    run_both(
        shapes.segment_count() > too_few_for_a_thread, [&] { index_corners(shapes); },
        [&] { index_edges(shapes); });
  }

  /// Each entry's box is one corner.
  const Box_tree& corners() const { return corners_; }

  /// Calls visit(edge) for at least those that come within the margin of the point on both axes.
  template <class Visitor>
  void visit_edges_near(Point p, double margin, const Visitor& visit) const {
    edge_tree_.visit_near({p, p}, margin, [&](Index i) { visit(edges_[i]); });
  }

 private:
  /// In an order along a Hilbert curve, and with most repeats left out.
  template <class Item, class Place_of>
  static std::vector<Item> along_curve(const std::vector<Item>& items, const Place_of& place_of) {
    std::vector<Position<double>> places;
    places.reserve(items.size());
    for (const Item& item : items) places.push_back(position_of(place_of(item)));
    std::vector<Item> sorted;
    sorted.reserve(items.size());
    for (const std::uint64_t entry : hilbert_order(places)) {
      const Item& item = items[low_half(entry)];
      if (sorted.empty() || sorted.back() != item) sorted.push_back(item);
    }
    return sorted;
  }

  void index_corners(const Shape_store& shapes) {
    std::vector<Point> all;
    for (const Stored_path& path : shapes.paths()) {
      for (Index i = 0; i < path.size(); ++i) all.push_back(path[i]);
    }
    all = along_curve(all, [](Point p) { return p; });
    corners_ = Box_tree::in_order(all.size(), [&](Index i) { return Box{all[i], all[i]}; });
  }

  void index_edges(const Shape_store& shapes) {
    visit_segments(shapes, [&](Point a, Point b) {
      edges_.push_back({std::min(a, b), std::max(a, b)});
    });
    edges_ = along_curve(edges_, [](const Segment& edge) { return centre_of(edge.box()); });
    edge_tree_ = Strip_tree::of_segments(
        Box_tree::in_order(edges_.size(), [&](Index i) { return edges_[i].box(); }),
        [&](Index i) { return edges_[i]; });
  }

  Box_tree corners_;
  std::vector<Segment> edges_;
  Strip_tree edge_tree_;
};

}  // namespace orthosdg::detail
