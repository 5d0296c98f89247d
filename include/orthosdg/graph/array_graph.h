#pragma once

#include <orthosdg/geometry/append.h>
#include <orthosdg/graph/array_store.h>
#include <orthosdg/graph/bulk_insertion.h>
#include <orthosdg/graph/point_inserter.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace orthosdg::detail {

/// With `refused`, a segment that would be cut throws Cut_refused.
enum class Cuts { allowed, refused };

/// The graph of some input in arrays, with what its insertion has found out. Each point is followed
/// by the segments that start at it. Two points have two infinite faces, and fewer have none.
class Array_graph {
 public:
  explicit Array_graph(Bulk_input input, const Bulk_progress::Report& report = {},
                       Cuts cuts = Cuts::allowed)
      : Array_graph(std::move(input).sorted(), report, cuts) {}

  Array_store store;
  /// By face.
  std::vector<Rough_circle> circles;
  /// For each item of the input, its first point and one piece of it. That is no_index for a point,
  /// and may be for a segment that overlaps others.
  std::vector<std::array<Index, 2>> sites_of_items;

 private:
  Array_graph(const Sorted_sites& sites, const Bulk_progress::Report& report, Cuts cuts)
      : store(expected_vertices(sites)) {
    Bulk_progress progress(report, sites);
    const std::vector<Index> points = create_vertices(sites);
    if (points.size() >= 2)
      Point_inserter<Array_store, Input_point_tests>(store).connect(points,
                                                                    [&] { progress.add_point(); });
    const std::vector<Index> pieces = add_segments(sites, points, progress, cuts);
    const std::vector<Index> numbers =
        store.close_gaps([&](Index from, Index to) { circles[to] = circles[from]; });
    const auto renumbered = [&](Index v) {
      return numbers.empty() || v == no_index ? v : numbers[v];
    };
    sites_of_items.reserve(sites.items.size());
    for (const std::uint64_t item : sites.items) {
      append(sites_of_items,
             {renumbered(points[high_half(item)]),
              low_half(item) == no_index ? no_index : renumbered(pieces[low_half(item)])});
    }
    progress.finish();
  }

  /// With room for a few crossings.
  static std::size_t expected_vertices(const Sorted_sites& sites) {
    return sites.points.size() + sites.segments.size() + sites.segments.size() / 16;
  }

  /// Returns those of the points.
  std::vector<Index> create_vertices(const Sorted_sites& sites) {
    std::vector<Storage_site> stored;
    stored.reserve(sites.points.size());
    for (const Position<double>& p : sites.points) stored.push_back(store.stored_point(p));
    std::vector<Index> points(sites.points.size());
    auto segment = sites.segments.begin();
    for (Index i = 0; i < points.size(); ++i) {
      points[i] = store.create_vertex(stored[i]);
      for (; segment != sites.segments.end() && high_half(*segment) == i; ++segment)
        store.create_vertex(Storage_site::construct_storage_site_2(
            stored[i].point(), stored[low_half(*segment)].point()));
    }
    return points;
  }

  /// Returns a piece of each.
  std::vector<Index> add_segments(const Sorted_sites& sites, const std::vector<Index>& points,
                                  Bulk_progress& progress, Cuts cuts) {
    Segment_inserter inserter(store);
    if (cuts == Cuts::refused) inserter.refuse_cuts();
    std::vector<Rough_circle>& known = inserter.circles().all();
    known.reserve(2 * expected_vertices(sites));
    if (sites.are_in_rough_range()) inserter.circles().start(2 * std::size_t{store.vertex_count()});
    const Index last = store.vertex_count() - 1;
    const auto prefetch = [&](Index v) ORTHOSDG_INLINED_LAMBDA {
      v = std::clamp<Index>(v, 1, last);
      store.prefetch_point(v);
      store.prefetch_face(Array_store::faces_for(v));
      if (!known.empty()) ORTHOSDG_PREFETCH(&known[Array_store::faces_for(v)]);
    };
    std::vector<Index> pieces(sites.segments.size(), no_index);
    insert_segments(sites, points, inserter, progress, [&](Index i, Index source, Index target) {
      // Before it come its source, the points before that, and the segments before it.
      const Index vertex = high_half(sites.segments[i]) + 1 + i;
      // Each point and segment brings faces that will soon be needed for the first time.
      constexpr Index vertices_ahead = 256;
      prefetch(vertex + vertices_ahead);
      prefetch(vertex + vertices_ahead + 1);
      pieces[i] = inserter.insert_vertex(vertex, source, target);
    });
    circles = std::move(known);
    circles.resize(2 * std::size_t{store.vertex_count()});
    return pieces;
  }
};

}  // namespace orthosdg::detail
