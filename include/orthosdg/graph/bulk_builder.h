#pragma once

#include <orthosdg/graph/bulk_insertion.h>
#include <orthosdg/graph/site_inserter.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// Adds many sites to a CGAL graph.
class Bulk_builder {
 public:
  Bulk_builder(Graph_core& graph, Bulk_input input, const Bulk_progress::Report& report)
      : graph_(graph), sites_(std::move(input).sorted()), progress_(report, sites_) {}

  void build() && {
    const bool was_empty = graph_.number_of_vertices() == 0;
    // Making all faces anew is some ten times cheaper for each site than adding it to the old ones.
    const bool is_few = 10 * sites_.items.size() < graph_.number_of_vertices();
    is_few ? insert_points_among_segments() : rebuild_with_points(was_empty);
    Input_list list(graph_);
    for (const std::uint64_t item : std::exchange(sites_.items, {})) {
      if (low_half(item) == no_index)
        list.add_point(vertices_[high_half(item)]->storage_site().point());
    }
    add_segments(is_few ? &list : nullptr, was_empty);
    sites_ = {};
    vertices_ = std::vector<Vertex_handle>();
    if (!is_few) list.relist_segments(graph_.editable_tds());
    progress_.finish();
  }

 private:
  void insert_points_among_segments() {
    vertices_.resize(sites_.points.size());
    Site_inserter inserter(graph_);
    Vertex_handle nearby;
    for (const std::uint32_t i : in_random_rounds(vertices_.size()))
      vertices_[i] = nearby = inserter.find_or_add_point(sites_.points[i], nearby);
  }

  /// Leaves the graph with its old sites and the new points.
  void rebuild_with_points(bool was_empty) {
    Loose_sites loose = Loose_sites::of(graph_);
    std::map<Position<double>, Vertex_handle> old_points;
    for (const Vertex_handle v : loose.points) {
      if (v->storage_site().is_input()) old_points.emplace(v->storage_site().position(), v);
    }
    vertices_.reserve(sites_.points.size());
    for (const Position<double>& p : sites_.points) {
      const auto old = old_points.find(p);
      const bool is_new = old == old_points.end();
      vertices_.push_back(is_new ? graph_.create_vertex(graph_.stored_point(p)) : old->second);
      if (is_new && !was_empty) loose.points.push_back(vertices_.back());
    }
    Face_builder faces(graph_);
    const bool segments_follow = !sites_.segments.empty();
    was_empty ? faces.connect_points(vertices_, segments_follow, [&] { progress_.add_point(); })
              : faces.connect(loose, segments_follow);
  }

  void add_segments(Input_list* list, bool has_only_new_points) {
    if (sites_.segments.empty()) return;
    Handle_store store(graph_, list);
    Segment_inserter inserter(store);
    if (has_only_new_points && sites_.are_in_rough_range())
      inserter.circles().start(2 * (sites_.points.size() + sites_.segments.size()));
    insert_segments(sites_, vertices_, inserter, progress_,
                    [&](Index i, Vertex_handle source, Vertex_handle target) {
                      prefetch_ahead_of(i, inserter.circles());
                      inserter.insert_between(source, target);
                    });
  }

  /// The faces at the ends of a segment that will soon be inserted, and then their neighbours.
  ORTHOSDG_INLINED void prefetch_ahead_of(Index segment,
                                          const Face_circles<Handle_store>& circles) const {
    if (segment + 8 >= sites_.segments.size()) return;
    for (const auto end : {high_half, low_half}) {
      ORTHOSDG_PREFETCH(&*vertices_[end(sites_.segments[segment + 8])]->face());
      const Face_handle sooner = vertices_[end(sites_.segments[segment + 4])]->face();
      ORTHOSDG_PREFETCH(&circles.of(sooner));
      for (int i = 0; i < 3; ++i) ORTHOSDG_PREFETCH(&*sooner->neighbor(i));
    }
  }

  Graph_core& graph_;
  Sorted_sites sites_;
  Bulk_progress progress_;
  /// By point.
  std::vector<Vertex_handle> vertices_;
};

}  // namespace orthosdg::detail
