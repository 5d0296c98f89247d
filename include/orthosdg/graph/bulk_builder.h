#pragma once

#include <orthosdg/graph/insertion_order.h>
#include <orthosdg/graph/point_inserter.h>
#include <orthosdg/graph/segment_inserter.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace orthosdg::detail {

/// Collects sites, then fills an empty graph: all points and endpoints first, then the segments.
class Bulk_builder {
 public:
  using Progress = std::function<void(double)>;

  void add(const Cgal_graph::Site_2& site) {
    if (!site.is_defined() || !site.is_input()) reject("is undefined or was made by a crossing");
    if (site.is_point()) {
      lone_points_.push_back(add_point(site.point()));
    } else {
      const std::uint32_t source = add_point(site.source_of_supporting_site());
      const std::uint32_t target = add_point(site.target_of_supporting_site());
      if (source == target) {
        lone_points_.push_back(source);
      } else {
        segments_.push_back(packed(source, target));
      }
    }
    ++site_count_;
  }

  void build(Graph_core& graph, const Progress& progress) && {
    progress_ = progress;
    graph.clear();
    sort_spatially();
    insert_points(graph);
    insert_segments(graph);
    for (const std::uint32_t i : lone_points_)
      graph.list_point(vertices_[i]->storage_site().point());
    vertices_ = std::vector<Vertex_handle>();
    graph.list_segments();
    if (progress_) progress_(1);
  }

 private:
  [[noreturn]] void reject(const char* cause) const {
    throw std::invalid_argument("orthosdg: site " + std::to_string(site_count_) + " " + cause);
  }

  std::uint32_t add_point(const Kernel::Point_2& point) {
    const Position<double> p = {point.x(), point.y()};
    if (!std::isfinite(p[0]) || !std::isfinite(p[1])) reject("has a coordinate that is not finite");
    if (points_.size() == std::numeric_limits<std::uint32_t>::max()) reject("is one too many");
    // Outlines repeat each point at once.
    if (points_.empty() || !coincide(points_.back(), p)) points_.push_back(p);
    return static_cast<std::uint32_t>(points_.size() - 1);
  }

  const Position<double>& sorted_point(std::size_t i) const { return points_[low_half(order_[i])]; }

  /// Renumbers the points by their place in order_, and sorts the segments by their sources.
  void sort_spatially() {
    order_.resize(points_.size());
    std::iota(order_.begin(), order_.end(), 0);
    hilbert_sort(points_, order_.data(), order_.data() + order_.size());
    std::vector<std::uint32_t> rank(points_.size());
    std::uint32_t distinct = 0;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (i == 0 || !coincide(sorted_point(distinct - 1), sorted_point(i)))
        order_[distinct++] = order_[i];
      rank[low_half(order_[i])] = distinct - 1;
    }
    order_.resize(distinct);
    for (std::uint32_t& point : lone_points_) point = rank[point];
    for (std::uint64_t& ends : segments_)
      ends = packed(rank[high_half(ends)], rank[low_half(ends)]);
    boost::sort::pdqsort_branchless(segments_.begin(), segments_.end());
    total_steps_ = order_.size() + 3 * segments_.size();
  }

  /// The first point off the line of the first two, or the number of points.
  std::size_t first_point_off_line() const {
    std::size_t i = 2;
    while (i < order_.size() && turn(sorted_point(0), sorted_point(1), sorted_point(i)) == ZERO)
      ++i;
    return std::min(i, order_.size());
  }

  void insert_points(Graph_core& graph) {
    const std::size_t third = first_point_off_line();
    const bool are_collinear = third == order_.size();
    const auto is_seed = [&](std::size_t i) { return are_collinear || i < 2 || i == third; };
    const auto stored = [&](std::size_t i) {
      return Storage_site::construct_storage_site_2(
          graph.pc_.add_new({sorted_point(i)[0], sorted_point(i)[1]}));
    };
    // CGAL sets up the first faces. The other vertices are allocated in spatial order.
    vertices_.resize(order_.size());
    Vertex_handle hint;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (is_seed(i)) vertices_[i] = hint = graph.add_point(stored(i), hint);
    }
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (!is_seed(i)) vertices_[i] = graph.create_vertex(stored(i));
    }
    points_.clear();
    order_ = std::vector<std::uint64_t>();
    Point_inserter inserter(graph.editable_tds(), graph.infinite_vertex());
    for (const std::uint32_t i : in_random_rounds(vertices_.size())) {
      if (!is_seed(i)) inserter.insert(vertices_[i]);
      advance(1);
    }
  }

  void insert_segments(Graph_core& graph) {
    Segment_inserter inserter(graph);
    for (const std::uint32_t i : in_random_rounds(segments_.size())) {
      const Vertex_handle source = vertices_[high_half(segments_[i])];
      const Vertex_handle target = vertices_[low_half(segments_[i])];
      inserter.insert(Storage_site::construct_storage_site_2(source->storage_site().point(),
                                                             target->storage_site().point()),
                      source);
      advance(3);
    }
    segments_.clear();
  }

  void advance(std::size_t steps) {
    steps_ += steps;
    if (steps_ < next_report_ || !progress_) return;
    next_report_ = steps_ + 4096;
    progress_(static_cast<double>(steps_) / static_cast<double>(total_steps_));
  }

  // Deques grow without copying, and the faces reuse their blocks: fresh pages are dear.
  std::deque<Position<double>> points_;
  std::deque<std::uint64_t> segments_;
  /// The low halves index the distinct points, along a Hilbert curve.
  std::vector<std::uint64_t> order_;
  std::vector<std::uint32_t> lone_points_;
  std::vector<Vertex_handle> vertices_;
  std::size_t site_count_ = 0;

  Progress progress_;
  std::size_t steps_ = 0;
  std::size_t total_steps_ = 0;
  std::size_t next_report_ = 0;
};

}  // namespace orthosdg::detail
