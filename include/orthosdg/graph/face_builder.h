#pragma once

#include <orthosdg/graph/handle_store.h>
#include <orthosdg/graph/insertion_order.h>
#include <orthosdg/graph/point_inserter.h>
#include <orthosdg/graph/segment_inserter.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace orthosdg::detail {

/// The sites of a graph without its faces.
struct Loose_sites {
  struct Segment {
    Vertex_handle vertex;
    Vertex_handle source;
    Vertex_handle target;
  };

  /// All sites of the graph but one, if that is given.
  static Loose_sites of(const Graph_core& graph, Vertex_handle left_out = {}) {
    Loose_sites sites;
    for (auto v = graph.finite_vertices_begin(); v != graph.finite_vertices_end(); ++v) {
      if (Vertex_handle(v) == left_out) continue;
      v->is_point()
          ? sites.points.push_back(v)
          : sites.segments.push_back({v, end_vertex(Handles(), v, 0), end_vertex(Handles(), v, 1)});
    }
    return sites;
  }

  std::vector<Vertex_handle> points;
  std::vector<Segment> segments;
};

/// Gives a graph's vertices all new faces. The vertices stay where they are.
class Face_builder {
 public:
  explicit Face_builder(Graph_core& graph) : graph_(graph), tds_(graph.editable_tds()) {}

  /// The sites must be all those of the graph. A segment that passes a point is cut there.
  void connect(const Loose_sites& sites, bool segments_follow = false) {
    const auto point_of = [](Vertex_handle v) { return v; };
    connect_points(spatially_sorted(sites.points, point_of),
                   segments_follow || !sites.segments.empty(), [] {});
    const auto source_of = [](const Loose_sites::Segment& segment) { return segment.source; };
    const std::vector<Loose_sites::Segment> segments = spatially_sorted(sites.segments, source_of);
    Handle_store store(graph_);
    Segment_inserter inserter(store);
    for (const std::uint32_t i : in_random_rounds(segments.size())) {
      inserter.insert_vertex(segments[i].vertex, segments[i].source, segments[i].target);
    }
  }

  /// The points must be all those of the graph, best in spatial order. Calls step() for each.
  template <class Step>
  void connect_points(const std::vector<Vertex_handle>& points, bool segments_follow,
                      const Step& step) {
    tds_.faces().clear();
    if (points.size() <= 2 && !segments_follow) return connect_without_triangles();
    tds_.set_dimension(2);
    const auto is_input = [](Vertex_handle v) { return v->storage_site().is_input(); };
    Handle_store store(graph_);
    std::all_of(points.begin(), points.end(), is_input)
        ? Point_inserter<Handle_store, Input_point_tests>(store).connect(points, step)
        : Point_inserter<Handle_store, Any_point_tests>(store).connect(points, step);
  }

 private:
  template <class Item, class Point_of>
  static std::vector<Item> spatially_sorted(const std::vector<Item>& items,
                                            const Point_of& point_of) {
    std::vector<Position<double>> places;
    places.reserve(items.size());
    for (const Item& item : items) places.push_back(point_of(item)->storage_site().rounded().place);
    std::vector<Item> sorted;
    sorted.reserve(items.size());
    for (const std::uint64_t entry : hilbert_order(places))
      sorted.push_back(items[low_half(entry)]);
    return sorted;
  }

  /// CGAL's structure for up to two points: a cycle of them and the infinite vertex. Its insertion
  /// of a third point counts on the finite edge starting at the first finite vertex.
  void connect_without_triangles() {
    std::vector<Vertex_handle> cycle;
    for (const Vertex_handle v : tds_.vertex_handles()) {
      if (v != graph_.infinite_vertex()) cycle.push_back(v);
    }
    cycle.push_back(graph_.infinite_vertex());
    const std::size_t count = cycle.size();
    tds_.set_dimension(static_cast<int>(count) - 2);
    for (std::size_t i = 0; i < count; ++i) {
      const Vertex_handle second = count == 3 ? cycle[(i + 1) % count] : Vertex_handle();
      cycle[i]->set_face(tds_.create_face(cycle[i], second, Vertex_handle()));
    }
    for (std::size_t i = 0; i < count && count > 1; ++i) {
      const Face_handle next = cycle[(i + 1) % count]->face();
      cycle[i]->face()->set_neighbor(0, next);
      if (count == 3) next->set_neighbor(1, cycle[i]->face());
    }
  }

  Graph_core& graph_;
  Tds& tds_;
};

}  // namespace orthosdg::detail
