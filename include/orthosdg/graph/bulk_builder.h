#pragma once

#include <orthosdg/graph/overlap_merger.h>
#include <orthosdg/graph/site_inserter.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <map>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Collects sites, then adds them to a graph: all points and endpoints first, then the segments.
class Bulk_builder {
 public:
  using Progress = std::function<void(double)>;

  /// Takes whatever segment_of() does, but no site that a crossing made.
  template <class Item>
  void add(const Item& item) {
    if constexpr (is_any_site<Item>) {
      if (!item.is_defined() || !item.is_input()) reject("is undefined or was made by a crossing");
    }
    add(segment_of(item));
  }

  void add(const Segment& segment) {
    if (!is_finite(segment)) reject("has a coordinate that is not finite");
    const std::uint32_t source = add_point(position_of(segment.from));
    const std::uint32_t target = add_point(position_of(segment.to));
    source == target ? lone_points_.push_back(source) : segments_.push_back(packed(source, target));
    ++site_count_;
  }

  /// A graph that is only read for its diagram can do without CGAL's list of input sites.
  void build(Graph_core& graph, const Progress& progress, bool lists_input = true) && {
    progress_ = progress;
    sort_spatially();
    // Making all faces anew is some ten times cheaper for each site than adding it to the old ones.
    const bool is_few = 10 * site_count_ < graph.number_of_vertices();
    is_few ? insert_points_among_segments(graph) : rebuild_with_points(graph);
    Input_list list(graph);
    insert_segments(Segment_inserter(graph, is_few ? &list : nullptr));
    if (!lists_input) return;
    for (const std::uint32_t i : lone_points_) list.add_point(vertices_[i]->storage_site().point());
    vertices_ = std::vector<Vertex_handle>();
    if (!is_few) list.relist_segments(graph.editable_tds());
    if (progress_) progress_(1);
  }

  /// Instead of add() and build(), for an empty graph and sites that are known to be distinct. Each
  /// segment is a pair of places among the points, and none may be cut: that throws Cut_refused.
  /// Returns each point's place among the graph's finite vertices.
  std::vector<std::uint32_t> build_uncut(
      Graph_core& graph, const std::vector<Point>& points,
      const std::vector<std::array<std::uint32_t, 2>>& segments) && {
    for (const Point p : points) points_.push_back(position_of(p));
    for (const auto [source, target] : segments) segments_.push_back(packed(source, target));
    std::vector<std::uint32_t> ranks = sort_spatially();
    rebuild_with_points(graph);
    Segment_inserter inserter(graph);
    inserter.refuse_cuts();
    insert_segments(std::move(inserter));
    return ranks;
  }

 private:
  [[noreturn]] void reject(const char* cause) const {
    throw std::invalid_argument("orthosdg: site " + std::to_string(site_count_) + " " + cause);
  }

  std::uint32_t add_point(const Position<double>& p) {
    if (points_.size() == std::numeric_limits<std::uint32_t>::max()) reject("is one too many");
    // Outlines repeat each point at once.
    if (points_.empty() || !coincide(points_.back(), p)) points_.push_back(p);
    return static_cast<std::uint32_t>(points_.size() - 1);
  }

  const Position<double>& sorted_point(std::size_t i) const { return points_[low_half(order_[i])]; }

  /// Renumbers the points by their place in order_, and sorts the segments by their sources.
  /// Returns the new numbers.
  std::vector<std::uint32_t> sort_spatially() {
    order_ = hilbert_order(points_);
    std::vector<std::uint32_t> rank(points_.size());
    std::uint32_t distinct = 0;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (i == 0 || !coincide(sorted_point(distinct - 1), sorted_point(i)))
        order_[distinct++] = order_[i];
      rank[low_half(order_[i])] = distinct - 1;
    }
    order_.resize(distinct);
    for (std::uint32_t& point : lone_points_) point = rank[point];
    std::vector<std::uint32_t> next_place(distinct);
    for (const std::uint64_t ends : segments_) ++next_place[rank[high_half(ends)]];
    std::exclusive_scan(next_place.begin(), next_place.end(), next_place.begin(), std::uint32_t{0});
    for (const std::uint64_t ends :
         std::exchange(segments_, std::deque<std::uint64_t>(segments_.size()))) {
      const std::uint32_t source = rank[high_half(ends)];
      segments_[next_place[source]++] = packed(source, rank[low_half(ends)]);
    }
    total_steps_ = order_.size() + 3 * segments_.size();
    return rank;
  }

  void insert_points_among_segments(Graph_core& graph) {
    vertices_.resize(order_.size());
    Site_inserter inserter(graph);
    Vertex_handle nearby;
    for (const std::uint32_t i : in_random_rounds(vertices_.size())) {
      vertices_[i] = nearby = inserter.find_or_add_point(sorted_point(i), nearby);
    }
  }

  /// Leaves the graph with its old sites and the new points.
  void rebuild_with_points(Graph_core& graph) {
    Loose_sites sites = Loose_sites::of(graph);
    const bool was_empty = sites.points.empty();
    std::map<Position<double>, Vertex_handle> old_points;
    for (const Vertex_handle v : sites.points) {
      if (v->storage_site().is_input()) old_points.emplace(v->storage_site().position(), v);
    }
    vertices_.reserve(order_.size());
    for (std::size_t i = 0; i < order_.size(); ++i) {
      const auto old = old_points.find(sorted_point(i));
      const bool is_new = old == old_points.end();
      vertices_.push_back(is_new ? graph.create_vertex(graph.stored_point(sorted_point(i)))
                                 : old->second);
      if (is_new && !was_empty) sites.points.push_back(vertices_.back());
    }
    points_.clear();
    order_ = std::vector<std::uint64_t>();
    Face_builder faces(graph);
    was_empty ? faces.connect_points(vertices_, !segments_.empty(), [&] { advance(1); })
              : faces.connect(sites, !segments_.empty());
  }

  /// A segment that lies on others walks through all their pieces, which can be quadratic. Finding
  /// overlaps ahead would slow every input, so they are merged only once such walks add up.
  void insert_segments(Segment_inserter inserter) {
    const auto insert = [&](std::uint64_t ends) {
      inserter.insert_between(vertices_[high_half(ends)], vertices_[low_half(ends)]);
      advance(3);
    };
    std::deque<std::uint64_t> rest;
    for (const std::uint32_t i : in_random_rounds(segments_.size())) {
      const bool overlaps_abound = inserter.pieces_met_again() > segments_.size();
      overlaps_abound ? rest.push_back(segments_[i]) : insert(segments_[i]);
    }
    segments_.clear();
    rest = with_overlaps_merged(std::move(rest), vertices_);
    for (const std::uint32_t i : in_random_rounds(rest.size())) insert(rest[i]);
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
